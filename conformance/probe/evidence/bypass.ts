import { CheckFailed } from "../../model/check.ts";
import { NoAnswer } from "../../send/no-answer.ts";
import { type ProbeResponse, UNKNOWN_PATH } from "../client/client.ts";
import { sendEach } from "../client/pipeline.ts";
import { isSuccess, unlessLimited } from "../client/responses.ts";
import { CheckSkipped, withDetails } from "../client/verdicts.ts";
import { sameBody } from "../client/visits.ts";
import type { Evidence } from "./evidence.ts";

const MOST_CONFIRMED = 3;

/** Those of the responses that are the protected answer. */
export async function protectedAmong(
  evidence: Evidence,
  responses: ProbeResponse[],
): Promise<ProbeResponse[]> {
  const { recognise, elsewhere } = await evidence.controlResponses();
  const open = responses.filter((response) => recognise(response) === "same");
  if (open.length > 0) return open;

  // A handler may write other data when it has no user, so ask the same path with credentials.
  const unexplained = responses
    .filter(
      (response) => isSuccess(response) && !elsewhere.some((page) => sameBody(page, response)),
    )
    .sort(
      (one, other) => Number(recognise(other) === "partly") - Number(recognise(one) === "partly"),
    );
  for (const response of unexplained.slice(0, MOST_CONFIRMED)) {
    if ((await evidence.access(response)) !== "open") continue;
    const { path, method } = response.request;
    const signedIn = await evidence.compare({
      ...evidence.request("right", path, method),
      synthetic: true,
    });
    if (signedIn && recognise(signedIn) === "same") open.push(response);
  }
  return open;
}

/** Sends each path without credentials. A rate limit or a path left unanswered ends it, after `judge` has looked. */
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
    await sendEach(client, requests, responses, evidence.isOneOfMany);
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
