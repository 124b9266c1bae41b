import { bodyText, type Field } from "../../model/exchange.ts";
import type { ProbeClient, ProbeRequest, ProbeResponse } from "../client/client.ts";
import {
  describeStatus,
  destinationOf,
  isRedirect,
  isRefusal,
  onlyNormalises,
  unlessLimited,
} from "../client/responses.ts";
import { CheckSkipped, optional, phrase, theRoute } from "../client/verdicts.ts";
import { contentOf } from "../evidence/read-content.ts";
import { isAlike } from "../evidence/refusal.ts";
import type { RouteContext } from "./app.ts";
import { asGuest, type Guest } from "./guest.ts";

/** A refusal that names CSRF leaves a check undecided. No word passes one. */
const NAMES_CSRF = /[cx]srf|forgery|authenticity/i;

/**
 * Whether the response is what a read without credentials gets. CSRF protection leaves reads alone.
 */
export async function isLikeReadRefusal(
  { client, evidence }: RouteContext,
  response: ProbeResponse,
  resource: ProbeResponse | undefined,
): Promise<boolean> {
  const headers = evidence.credentials.forWrites;
  const read =
    resource && (await evidence.compare({ ...resource.request, headers, unauthenticated: true }));
  const refusals = client.seen.filter(
    (each) =>
      each.request.unauthenticated &&
      !each.request.synthetic &&
      each.request.method === "GET" &&
      isRefusal(each),
  );
  if (read && !isAlike([resource], read) && !onlyNormalises(read, client.target.prefix))
    refusals.push(read);
  return isAmong(client, refusals, response);
}

/** Whether the response is one of these refusals over again. */
async function isAmong(
  client: ProbeClient,
  refusals: ProbeResponse[],
  response: ProbeResponse,
): Promise<boolean> {
  const candidates = refusals.filter(({ status }) => status === response.status);
  if (isRedirect(response)) {
    const destination = destinationOf(response)?.pathname;
    return candidates.some((each) => destinationOf(each)?.pathname === destination);
  }
  if (candidates.some((each) => isAlike([each], response))) return true;
  // They may differ only in a nonce or a request id. A second sample shows which parts those are.
  const last = candidates.at(-1);
  return !!last && isAlike([last, unlessLimited(await client.send(last.request))], response);
}

/**
 * Why a write's refusal may be that of CSRF protection, which says nothing of the guard behind it.
 */
export async function csrfDoubt(
  context: RouteContext,
  response: ProbeResponse,
  guest: Guest | undefined,
  writeWith: (guest: Guest) => ProbeRequest,
  resource: ProbeResponse | undefined,
): Promise<CheckSkipped | undefined> {
  const { client, route, evidence } = context;
  const { pieces, asksPassword } = await contentOf(response);
  const namesCsrf = pieces.some(({ text, inScript }) => !inScript && NAMES_CSRF.test(text));
  if (!namesCsrf && !(await mayBeCsrf())) return undefined;
  const advice = guest
    ? "A guest's token did not get it further."
    : "No page gave a guest's token. Name a page that has a form with --path. If the app uses no token, add a read that the same guard refuses with --guard.";
  return new CheckSkipped(
    phrase`Without credentials ${theRoute(route.path, route.method)} answers ${describeStatus(response)}, which may come from CSRF protection and not from the guard. ${advice}`,
  );

  async function mayBeCsrf(): Promise<boolean> {
    const { status } = response;
    if (status < 300 || status === 401 || status >= 500 || asksPassword) return false;
    // Only a cookie needs the protection, since a browser adds no other credential by itself.
    const usesCookie = evidence.credentials.names.includes("cookie");
    // A write that lacks a token that the page has may be refused for that, in the guard's words.
    if (!guest && usesCookie && resource && (await holdsToken(resource))) return true;
    if (await isLikeReadRefusal(context, response, resource)) return false;
    if (isRedirect(response) && (await evidence.leadsToSignIn(response))) return false;
    if (!guest) {
      if (!usesCookie || !(isRefusal(response) || status === 419)) return false;
      // A guard that covers the path for every method refuses a read of it in the same way.
      const read = await evidence.compare({ ...evidence.request("missing"), method: "GET" });
      return !read || !(await isAmong(client, [read], response));
    }
    // If a false token gets another answer, the true one was accepted.
    const forger = withFalseToken(guest);
    const other = await optional(client.send(asGuest(writeWith(forger), forger, client.target)));
    return !other || isAmong(client, [unlessLimited(other)], response);
  }
}

async function holdsToken(page: ProbeResponse): Promise<boolean> {
  const { csrfProof } = await import("../../sign-in/csrf.ts");
  return csrfProof(bodyText(page), []) !== undefined;
}

function withFalseToken({ cookie, headers, fields }: Guest): Guest {
  const falsify = ([name, token]: Field): Field => [
    name,
    token.replace(/[a-z\d]/gi, (old) => (old === "a" ? "b" : "a")),
  ];
  return { cookie, headers: headers.map(falsify), fields: fields.map(falsify) };
}
