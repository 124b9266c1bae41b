import type { Settings } from "../options/settings.ts";
import type { Plan } from "../plan/plan.ts";
import type { Report } from "../report/report.ts";
import { redactError, redactor } from "../report/secrets.ts";
import { redactAndTruncateLines } from "../report/truncate.ts";
import { parseTarget, type Target } from "../send/target.ts";
import { runPlan } from "./run.ts";

/** Runs the plan that `makePlan` gives for the server at `url`, starting that server if asked. */
export async function runAgainst(
  url: string,
  settings: Settings,
  makePlan: (target: Target) => Promise<Plan>,
): Promise<Report> {
  const { vars, insecure, timeout, start, startTimeout, startFolder } = settings;
  const headers = Object.entries(settings.headers ?? {});
  const addresses = addressesIn(settings);
  // Until there is a plan, nothing says which variables may be shown.
  let redact = redactor(headers, vars, { addresses });
  try {
    const target = parseTarget(url, { headers, insecure, timeoutMs: timeout });
    const { origin } = target;
    const run = async (): Promise<Report> => {
      redact = redactor(headers, vars, { addresses, origin });
      const plan = await makePlan(target);
      redact = redactor(headers, vars, { addresses, origin, pathVars: plan.pathVars });
      return runPlan(plan, settings, redact);
    };
    if (start === undefined) return await run();

    const { withServer } = await import("./start/server.ts");
    const { result, notes } = await withServer(start, target, startTimeout, run, startFolder);
    return { ...result, notes: [...notes.map((note) => redact(note)), ...result.notes] };
  } catch (error) {
    throw redactError(error, (text) => redactAndTruncateLines(text, redact));
  }
}

/** The paths and URLs that the user gave, whose queries may hold a key. */
function addressesIn(settings: Settings): (string | undefined)[] {
  const { path, openapi, slow, error, guard } = settings;
  return [path, openapi, slow, error, guard, settings.public, settings.private].flat();
}
