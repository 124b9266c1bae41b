import type { Settings } from "../options/settings.ts";
import type { Plan } from "../plan/plan.ts";
import type { Report } from "../report/report.ts";
import { redactError } from "../report/secrets.ts";
import { redactAndTruncateLines } from "../report/truncate.ts";
import { parseTarget, type Target, urlOf } from "../send/target.ts";
import { SessionLost } from "../sign-in/session-lost.ts";
import { InputError } from "../text/input-error.ts";
import { runPlan } from "./run.ts";
import { Secrets } from "./secrets.ts";

/** A few routes are enough to confirm a sign-in. */
const MOST_CONFIRMING_ROUTES = 3;

/** Starts the server at `url` if asked, signs the users in, and runs the plan that `makePlan` gives. */
export async function runAgainst(
  url: string,
  settings: Settings,
  makePlan: (target: Target) => Promise<Plan>,
): Promise<Report> {
  const { headers = {}, insecure, timeout, start, startTimeout, startFolder } = settings;
  const secrets = new Secrets(settings);
  const { redact } = secrets;
  try {
    const target = parseTarget(url, {
      headers: Object.entries(headers),
      insecure,
      timeoutMs: timeout,
    });
    const run = async (): Promise<Report> => {
      secrets.allow({ origin: target.origin });
      const plan = await makePlan(await withUsers(target, settings, secrets));
      secrets.allow({ pathVars: plan.pathVars });
      return runPlan(plan, settings, redact).catch((error: unknown) => {
        throw error instanceof SessionLost ? new InputError(error.message) : error;
      });
    };
    if (start === undefined) return await run();

    const { withServer } = await import("./start/server.ts");
    const { result, notes } = await withServer(start, target, startTimeout, run, startFolder);
    return { ...result, notes: [...notes.map((note) => redact(note)), ...result.notes] };
  } catch (error) {
    throw redactError(error, (text) => redactAndTruncateLines(text, redact));
  }
}

async function withUsers(target: Target, settings: Settings, secrets: Secrets): Promise<Target> {
  const { users = {}, folder, startTimeout: timeoutMs } = settings;
  if (Object.keys(users).length === 0) return target;
  const { signIn } = await import("../sign-in/sessions.ts");
  const { commandOutput } = await import("./start/command-output.ts");
  const env = { CONFORMANCE_URL: urlOf(target) };
  return signIn(users, {
    target,
    guarded: guardedPages(settings),
    outputOf: (command) =>
      commandOutput(command, { folder, timeoutMs, env }).catch((error: unknown) => {
        secrets.addEnvironment();
        throw error;
      }),
    onSecret: secrets.add,
  });
}

/** The guarded GET routes that need no `--var`, less any that may end the session. */
function guardedPages({ private: owned = [], guard = [] }: Settings): string[] {
  return [...owned, ...guard]
    .map((route) => route.replace(/^get +/i, ""))
    .filter((path) => path.startsWith("/") && !/\{|(log|sign)[-_]?(out|off)/i.test(path))
    .slice(0, MOST_CONFIRMING_ROUTES);
}
