import { CheckFailed } from "../../model/check.ts";
import { withHeaders } from "../../model/exchange.ts";
import { NoAnswer } from "../../send/no-answer.ts";
import { type ProbeResponse, UNKNOWN_PATH } from "../client/client.ts";
import { sendEach } from "../client/pipeline.ts";
import { isSuccess, unlessLimited } from "../client/responses.ts";
import { isOpenEnded } from "../client/streams.ts";
import { CheckSkipped, withDetails } from "../client/verdicts.ts";
import { sameBody } from "../client/visits.ts";
import { holdsBody } from "./body-leak.ts";
import type { Evidence } from "./evidence.ts";

const MOST_CONFIRMED = 3;

/** Those of the responses that are the protected answer. */
export async function protectedAmong(
  evidence: Evidence,
  responses: ProbeResponse[],
): Promise<ProbeResponse[]> {
  const { recognise, elsewhere, signedIn } = await evidence.controlResponses();
  const open = responses.filter((response) => recognise(response) === "same");
  if (open.length > 0) return open;

  // The same data may come in another format. If every refusal holds it, another rule says so.
  const { right, missing } = await evidence.samples();
  const controls = [...elsewhere, ...signedIn];
  const leaks = async (response: ProbeResponse): Promise<boolean> =>
    (await holdsBody(response, right, controls)) === "certain";
  const known = [...controls, ...missing];
  for (const response of responses) {
    if (recognise(response) === "unknown" || known.some((other) => sameBody(other, response)))
      continue;
    if ((await leaks(response)) && !(await leaks(missing[0]))) open.push(response);
  }
  if (open.length > 0) return open;

  // A handler may write other data when it has no user, so ask the same path with credentials.
  const unexplained = responses
    .filter(
      (response) =>
        isSuccess(response) &&
        !known.some((page) => page.status === response.status && sameBody(page, response)),
    )
    .sort(
      (one, other) => Number(recognise(other) === "partly") - Number(recognise(one) === "partly"),
    );
  for (const response of unexplained.slice(0, MOST_CONFIRMED)) {
    if ((await evidence.access(response)) !== "open") continue;
    const { request } = response;
    const headers = withHeaders(request.headers ?? [], evidence.request("right").headers ?? []);
    const again = await evidence.compare({
      ...request,
      headers,
      unauthenticated: false,
      synthetic: true,
    });
    if (again && recognise(again) === "same") open.push(response);
  }
  return open;
}

/**
 * Sends each path without credentials. A rate limit or a path left unanswered ends it, after
 * `judge` has looked.
 */
export async function tryPaths(
  evidence: Evidence,
  paths: string[],
  judge: (responses: ProbeResponse[]) => Promise<void>,
): Promise<void> {
  const { client } = evidence;
  const responses: ProbeResponse[] = [];
  try {
    const requests = paths.map((path) => ({
      ...evidence.request("missing", path),
      synthetic: true,
    }));
    await sendEach(
      client,
      requests,
      responses,
      evidence.isOneOfMany && !isOpenEnded((await evidence.right())[0]),
    );
  } catch (error) {
    if (!(error instanceof CheckFailed) || error instanceof NoAnswer) throw error;
    await judge(responses);
    if (!client.isAnswerable({ path: UNKNOWN_PATH })) {
      throw new CheckSkipped(
        `Like any unknown path, ${paths[responses.length]} gave no proper answer.`,
      );
    }
    const hint = "Answer every path, however it is spelt, if only with 400 or 404.";
    throw withDetails(error, { hint });
  }
  await judge(responses);
  responses.forEach(unlessLimited);
}
