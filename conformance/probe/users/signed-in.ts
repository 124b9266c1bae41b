import type { SignedInUser } from "../../model/sessions.ts";
import type { ProbeResponse } from "../client/client.ts";
import { isSuccess, unlessLimited } from "../client/responses.ts";
import { CheckSkipped, optional } from "../client/verdicts.ts";
import type { App } from "../context/app.ts";
import type { Evidence } from "../evidence/evidence.ts";
import { isAlike } from "../evidence/refusal.ts";
import { noteResponse } from "./access-table.ts";
import { isPrivate, requestAs } from "./users.ts";

/** Of a document's routes, so many are tried. */
const MOST_DOCUMENTED = 20;

/** A response that shows that the server knows the user. */
export interface Proof {
  response: ProbeResponse;
  /** The route let the user in. Otherwise it refused them as it refuses no visitor. */
  isOpen: boolean;
}

const searches = new WeakMap<SignedInUser, Promise<Proof | undefined>>();

/** Requests each guarded page once as `user`, and gives the best sign that they are signed in. */
export function proofOfSignIn(app: App, user: SignedInUser): Promise<Proof | undefined> {
  const search = searches.get(user) ?? findProof(app, user);
  searches.set(user, search);
  return search;
}

/** Skips the check unless `user` is still signed in, since a visitor is refused too. */
export async function requireSignedIn(app: App, user: SignedInUser): Promise<void> {
  const proof = await proofOfSignIn(app, user);
  if (!proof)
    throw new CheckSkipped(
      `The credentials of ${user.name} open nothing, so a refusal proves nothing.`,
    );
  const again = unlessLimited(await app.client.send(proof.response.request));
  if (again.status === proof.response.status) return;
  throw new CheckSkipped(`The credentials of ${user.name} stopped working during the run.`);
}

async function findProof(app: App, user: SignedInUser): Promise<Proof | undefined> {
  const tried: [Evidence, ProbeResponse][] = [];
  for (const evidence of pagesToTry(app)) {
    const response = await optional(app.client.send(requestAs(user, evidence.route)));
    if (response) noteResponse(evidence.route, user, response);
    const visitor = await optional(evidence.missing());
    if (response && visitor && differs(unlessLimited(response), visitor))
      tried.push([evidence, response]);
  }
  const path = user.openedPath();
  const landing = path && (await optional(app.client.send(requestAs(user, { path, headers: [] }))));
  if (landing && isSuccess(landing)) return { response: landing, isOpen: true };
  // A server may treat wrong credentials otherwise than none, and these may be wrong.
  for (const [evidence, response] of tried.sort(
    ([, one], [, other]) => one.status - other.status,
  )) {
    const isOpen = isSuccess(response);
    if (isOpen && !isSuccess((await evidence.missing())[0])) return { response, isOpen };
    if (!app.maySendWrong(evidence.route)) continue;
    const wrong = await optional(app.client.send(evidence.request("wrong")));
    return wrong && differs(response, [unlessLimited(wrong)]) ? { response, isOpen } : undefined;
  }
  return undefined;
}

function differs(response: ProbeResponse, others: ProbeResponse[]): boolean {
  if (!isSuccess(response) && response.status !== 403 && response.status !== 404) return false;
  return isSuccess(response) ? !isAlike(others, response) : others[0]?.status !== response.status;
}

function pagesToTry(app: App): Evidence[] {
  const pages = app.guards.filter(
    ({ route }) => route.method === "GET" && !route.endsLogin && !route.madeUp,
  );
  // A document's route that the first user has not opened may be one that --skip spares.
  const opened = new Set(app.client.seen.filter(isSuccess).map(({ request }) => request.path));
  const documented = pages.filter(({ route }) => route.documented && opened.has(route.path));
  return [
    ...pages.filter(({ route }) => !route.documented || isPrivate(app, route)),
    ...documented.slice(0, MOST_DOCUMENTED),
  ];
}
