import { CheckFailed, type CheckInfo, type Profile, type Verdict } from "../model/check.ts";
import { EXAMPLE_HEADER } from "../model/contract.ts";
import type { Exchange } from "../model/exchange.ts";
import { freshVariables } from "../model/variables.ts";
import type { Check } from "../plan/plan.ts";
import type { Client } from "../send/client.ts";
import { NoAnswer } from "../send/no-answer.ts";
import { linkTo, type Manual, type PageCheck } from "./manual/manual.ts";
import { sendInTurn } from "./procedures/in-turn.ts";
import { PROCEDURES } from "./procedures/index.ts";

/** The manual's checks under one profile, for a server that hosts the examples `hosted`. */
export function suiteChecks(manual: Manual, profile: Profile, hosted: readonly string[]): Check[] {
  const applies = (check: PageCheck): boolean => (check.profile ?? profile) === profile;
  const covered = new Set(manual.checks.filter(applies).map(({ id }) => id));

  return manual.checks
    .filter((check) => applies(check) || !covered.has(check.id))
    .map((check) => ({
      ...infoOf(manual, check),
      async perform(client): Promise<Verdict> {
        if (!applies(check))
          return { status: "skipped", reason: `It holds only under the ${check.profile} profile.` };
        if (hosted.includes(check.example)) return perform(check, client);
        const reason = `The server does not host the example ${check.example}.`;
        return { status: "skipped", reason, ...(check.group === "core" && { notHosted: true }) };
      },
    }));
}

function infoOf(
  manual: Manual,
  { id, level, sentence, group, owed, example, file, line, path, anchor }: PageCheck,
): CheckInfo {
  return {
    id,
    level,
    sentence,
    group,
    portable: owed === true,
    example,
    file,
    line,
    page: linkTo(manual, `${path}#${anchor}`),
  };
}

async function perform(check: PageCheck, client: Client): Promise<Verdict> {
  const exchanges = check.exchanges.map((exchange) => toExample(exchange, check.example));
  const script = { exchanges, variables: freshVariables(), times: check.times ?? 1 };
  const procedure = check.via === undefined ? undefined : PROCEDURES[check.via];
  try {
    await (procedure ? procedure.perform(client, script) : sendInTurn(client, script));
  } catch (error) {
    if (check.level !== "MAY" || !isUnsupported(error)) throw error;
    return { status: "skipped", reason: "It is optional, and the server does not support it." };
  }
  return { status: "passed" };
}

function toExample(exchange: Exchange, example: string): Exchange {
  const { request } = exchange;
  return {
    ...exchange,
    request: { ...request, headers: [[EXAMPLE_HEADER, example], ...request.headers] },
  };
}

/**
 * A server that refuses the request lacks the feature. One that accepts it and answers wrongly has
 * a fault.
 */
function isUnsupported(error: unknown): boolean {
  if (error instanceof NoAnswer) return error.kind === "closed";
  if (!(error instanceof CheckFailed)) return false;
  const status = error.failure.differences.find(({ where }) => where === "status")?.actual;
  return ["400", "404", "405", "501"].includes(status ?? "");
}
