import { CheckFailed } from "../../model/check.ts";
import { NoAnswer } from "../../send/no-answer.ts";
import type { ProbeClient, ProbeRequest, ProbeResponse } from "../client/client.ts";
import { isSuccess, unlessLimited } from "../client/responses.ts";
import { CheckSkipped, oncePer, optional } from "../client/verdicts.ts";
import { withRefusalHint } from "../evidence/evidence.ts";
import { lostLogin } from "../routes/first-responses.ts";
import { withRouteHeaders } from "../routes/route.ts";
import type { RouteContext } from "./app.ts";
import { asGuest, findGuest, type Guest } from "./guest.ts";
import { type Change, changeAfter, readResource } from "./resource.ts";
import { csrfDoubt, isLikeReadRefusal } from "./write-refusal.ts";

export const OPEN_WRITE = "A write works without credentials.";

interface Trial {
  write: ProbeRequest;
  /** A handler that runs after the refusal may break the connection, and have done its work. */
  response: ProbeResponse | CheckFailed;
  /** The resource as it was, if it can be read. */
  before: ProbeResponse | undefined;
  /** How the write changed it, or why that is not known. */
  change: Change;
  /** Set if the write may have been stopped before it met the guard. */
  doubt?: CheckSkipped | undefined;
}

/** The write goes out with no credentials, and its effect is read before the next is sent. */
export const writeTrial = oncePer(async (context: RouteContext): Promise<Trial> => {
  const { client, routes, evidence } = context;
  if (await optional(lostLogin(client, routes))) {
    throw new CheckSkipped(
      "The right credentials stopped working, as after a lock-out, so a refusal would prove nothing.",
    );
  }
  const readings = await optional(readResource(evidence));
  const before = readings?.[1];
  const { payloadFor } = await import("./form.ts");
  const writeWith = (guest?: Guest): ProbeRequest => {
    const { headers, ...body } = payloadFor(context, before, guest);
    return {
      ...evidence.request("missing"),
      ...body,
      headers: withRouteHeaders(headers, evidence.credentials.forWrites),
    };
  };
  const { guest, write, response } = await sendPastCsrf(context, writeWith, before);
  const change = await changeAfter(context, readings, wentThrough(response));
  const isUndecided = typeof change !== "string" && !(response instanceof CheckFailed);
  const doubt = isUndecided
    ? await csrfDoubt(context, response, guest, writeWith, before)
    : undefined;
  return { write, response, before, change, doubt };
});

/**
 * An app that signs in by cookie is expected to ask for a CSRF token. Another gets one if it
 * refuses oddly.
 */
async function sendPastCsrf(
  context: RouteContext,
  writeWith: (guest?: Guest) => ProbeRequest,
  before: ProbeResponse | undefined,
): Promise<Pick<Trial, "write" | "response"> & { guest?: Guest | undefined }> {
  const { client, evidence } = context;
  const bare = writeWith();
  const plain = evidence.credentials.names.includes("cookie")
    ? undefined
    : { write: bare, response: await sendWrite(client, bare) };
  if (plain) {
    const { response } = plain;
    const isForbidden = !(response instanceof CheckFailed) && response.status === 403;
    if (!isForbidden || (await isLikeReadRefusal(context, response, before))) return plain;
  }
  const guest = await findGuest(context);
  if (plain && !guest) return plain;
  const write = asGuest(writeWith(guest), guest, client.target);
  return { guest, write, response: await sendWrite(client, write) };
}

export function sendWrite(client: ProbeClient, write: ProbeRequest): Promise<Trial["response"]> {
  return withRefusalHint(client.send(write)).then(unlessLimited, (error: unknown) => {
    if (error instanceof CheckFailed && !(error instanceof NoAnswer)) return error;
    throw error;
  });
}

export function wentThrough(response: Trial["response"]): boolean {
  return !(response instanceof CheckFailed) && isSuccess(response);
}
