import type { Difference } from "../../model/check.ts";
import type { ProbeResponse } from "../client/client.ts";
import { describeStatus, isSuccess } from "../client/responses.ts";
import { CheckSkipped, type Phrase, phrase } from "../client/verdicts.ts";
import type { Evidence } from "./evidence.ts";
import type { Access } from "./refusal.ts";

export interface Attempt {
  response: ProbeResponse;
  access: Access;
  /** Such as `Without credentials /admin answers 200`. */
  facts: Phrase;
}

const WORST_FIRST: Access[] = [
  "open",
  "denied-with-200",
  "broken",
  "unusual",
  "unclear",
  "refused",
];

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

/** Whether the status tells a client that it was refused. `contentRule` is the id of the rule that judges the body. */
export async function judgeRefusal(
  evidence: Evidence,
  responses: ProbeResponse[],
  contentRule: string,
): Promise<string> {
  const { client } = evidence;
  const [{ response, access, facts }] = await attempts(evidence, responses);
  if (access === "refused") return `${facts.text}.`;
  if (access === "unclear")
    throw new CheckSkipped(phrase`${facts}, which may not be the guard's doing.`);

  const [expected, actual] = ["401, 403 or a redirect", describeStatus(response)];
  const differences: Difference[] = [{ where: "status", expected, actual, described: "both" }];
  if (access === "unusual") {
    const which = isSuccess(response) ? "with a sign-in form. That" : "which";
    const words = phrase`${facts}, ${which} is a refusal, but a client cannot tell from the status.`;
    const hint = `Answer 401 or 403. If you mean to keep this status, put this check in a baseline: ${contentRule} still watches the route.`;
    throw client.warning(response.request, words, { differences, hint });
  }
  const outcome = {
    open: "which is no refusal",
    "denied-with-200": "which does not tell a client that it was refused",
    broken: "so the guard breaks where it should refuse",
  }[access];
  throw client.failure(response.request, phrase`${facts}, ${outcome}.`, {
    differences,
    ...(access === "open" && { cause: await whyOpen(evidence) }),
  });
}

/** An open route fails several checks, and a report shows them as one. */
export async function whyOpen(evidence: Evidence): Promise<string> {
  const [worst] = await attempts(evidence, await evidence.missing());
  return worst.access === "open"
    ? "The route is open to anyone."
    : "The guard accepts wrong credentials.";
}
