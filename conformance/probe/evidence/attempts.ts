import type { Difference } from "../../model/check.ts";
import type { ProbeResponse } from "../client/client.ts";
import { describeStatus } from "../client/responses.ts";
import { CheckSkipped, type Phrase, phrase } from "../client/verdicts.ts";
import type { Evidence } from "./evidence.ts";
import type { Access } from "./refusal.ts";

export interface Attempt {
  response: ProbeResponse;
  access: Access;
  /** Such as `Without credentials /admin answers 200`. */
  facts: Phrase;
}

const WORST_FIRST: Access[] = ["open", "broken", "ambiguous", "unusual", "unclear", "refused"];

/** The responses with what each amounts to, the worst first. */
export async function attempts(
  evidence: Evidence,
  responses: ProbeResponse[],
): Promise<[Attempt, ...Attempt[]]> {
  const made: Attempt[] = [];
  for (const response of responses) {
    const who = response.request.shown ? "With wrong credentials" : "Without credentials";
    const facts = phrase`${who} ${evidence.name} answers ${describeStatus(response)}`;
    made.push({ response, access: await evidence.access(response), facts });
  }
  const rank = ({ access }: Attempt): number => WORST_FIRST.indexOf(access);
  return made.sort((one, other) => rank(one) - rank(other)) as [Attempt];
}

/** Whether the status tells a client that it was refused. */
export async function judgeRefusal(
  evidence: Evidence,
  responses: ProbeResponse[],
): Promise<string> {
  const { client } = evidence;
  const [{ response, access, facts }] = await attempts(evidence, responses);
  if (access === "refused") return `${facts.text}.`;
  if (access === "unclear")
    throw new CheckSkipped(phrase`${facts}, which may not be the guard's doing.`);

  const [expected, actual] = ["401, 403 or a redirect", describeStatus(response)];
  const differences: Difference[] = [{ where: "status", expected, actual, described: "both" }];
  if (access === "open") {
    const cause = await whyOpen(evidence);
    throw client.failure(response.request, phrase`${facts}, which is no refusal.`, {
      differences,
      cause,
    });
  }
  if (access === "broken") {
    const words = phrase`${facts}, so the guard breaks where it should refuse.`;
    throw client.failure(response.request, words, { differences });
  }
  const words =
    access === "unusual"
      ? phrase`${facts}, with none of the protected answer. That is a refusal, but a client cannot tell from the status.`
      : phrase`${facts}. That may be a refusal, or the handler at work without a user.`;
  const hint =
    access === "unusual"
      ? "Answer 401 or 403. If you mean to keep this status, put this check in a baseline: another check still watches the route's content."
      : "Repeat the request and look at the answer. If it is a refusal, give it the status 401 or 403.";
  throw client.warning(response.request, words, { differences, hint });
}

/** An open route fails several checks, and a report shows them as one. */
export async function whyOpen(evidence: Evidence): Promise<string> {
  const [worst] = await attempts(evidence, await evidence.missing());
  return worst.access === "open"
    ? "The route is open to anyone."
    : "The guard accepts wrong credentials.";
}
