import { FIELD_NAME } from "../../reference-impl/core/header.ts";
import type { Field } from "../model/exchange.ts";
import type { Plan } from "../plan/plan.ts";
import type { Report } from "../report/report.ts";
import { redactError, redactor } from "../report/secrets.ts";
import { redactAndTruncateLines } from "../report/truncate.ts";
import { parseTarget, type Target } from "../send/target.ts";
import { InputError } from "../text/input-error.ts";
import type { RunOptions } from "./options.ts";
import { runPlan } from "./run.ts";

const SET_BY_THE_KIT = /^(content-length|transfer-encoding|connection|keep-alive|upgrade|expect)$/i;
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Runs the plan that `makePlan` gives for the server at `url`, starting that server if asked. */
export async function runAgainst(
  url: string,
  options: RunOptions & { vars?: Record<string, string> | undefined },
  makePlan: (target: Target) => Promise<Plan>,
): Promise<Report> {
  const headers = Object.entries(options.headers ?? {});
  // Until there is a plan, nothing says which variables may be shown.
  let redact = redactor(headers, options.vars);
  try {
    const target = parseTarget(url, {
      headers: headers.map(checkedHeader),
      insecure: options.insecure,
      timeoutMs: checkedTime("--timeout", options.timeout),
    });
    const run = async (): Promise<Report> => {
      redact = redactor(headers, options.vars, { origin: target.origin });
      const plan = await makePlan(target);
      redact = redactor(headers, options.vars, { origin: target.origin, pathVars: plan.pathVars });
      return runPlan(plan, options, redact);
    };
    if (options.start === undefined) return await run();

    const { withServer } = await import("./start/server.ts");
    const timeoutMs = checkedTime("--start-timeout", options.startTimeout);
    const { result: report, notes } = await withServer(options.start, target, timeoutMs, run);
    return { ...report, notes: [...notes.map((note) => redact(note)), ...report.notes] };
  } catch (error) {
    throw redactError(error, (text) => redactAndTruncateLines(text, redact));
  }
}

function checkedHeader([name, value]: Field): Field {
  // The name is not shown: what stands there by mistake may be the credential.
  if (!FIELD_NAME.test(name))
    throw new InputError('A --header has a bad name. Write --header "Name: value".');
  if (SET_BY_THE_KIT.test(name))
    throw new InputError(`--header cannot set ${name}: the kit frames its own requests.`);
  if (typeof value !== "string") throw new InputError(`The header ${name} has no value.`);
  if (/[^\t -~\u0080-\uffff]/.test(value)) {
    throw new InputError(
      `The value of --header ${name} holds a line break or a control character.`,
    );
  }
  return [name, value];
}

function checkedTime(flag: string, ms: number | undefined): number | undefined {
  if (ms === undefined || (ms >= 1 && ms <= MAX_TIMER_MS)) return ms;
  throw new InputError(`${flag} takes milliseconds, from 1 to ${MAX_TIMER_MS}.`);
}
