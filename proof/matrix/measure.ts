import { setTimeout as sleep } from "node:timers/promises";
import { InputError, runSuite } from "../../conformance/index.ts";
import { withServer } from "../../conformance/run/start/server.ts";
import { parseTarget, type Target, urlOf } from "../../conformance/send/target.ts";
import { loadManual } from "../../conformance/suite/manual/load.ts";
import { VOX_VERSION } from "../go/vox.ts";
import { inWorkspace } from "../workspace/workspace.ts";
import { answersTo, collectReplies } from "./answers.ts";
import { onFreePort } from "./launch.ts";
import type { Result } from "./results.ts";
import { appliesTo } from "./stale.ts";
import type { MatrixTarget } from "./targets.ts";

export type Measurement = { report: Result } | { unavailable: string };

// Long enough that a busy machine changes no verdict.
const TIMEOUT_MS = 15_000;
const START_TIMEOUT_MS = 120_000;

/** Builds a target, starts it, runs the suite against it and stops it. */
export function measure({ name, build }: MatrixTarget, download: boolean): Promise<Measurement> {
  return inWorkspace({}, async (scratch) => {
    const built = await build(scratch, download);
    if ("unavailable" in built) return built;
    const { command, commit } = built;
    const report = await whileRunning(command, async (server) => {
      const report = await runSuite({ url: urlOf(server), timeout: TIMEOUT_MS });
      if (report.exitStatus === 2) throw new InputError(report.conclusion);
      // The pages show the answers of the version that they describe, and of no other target.
      return name === `vox-${VOX_VERSION}` ? withAnswers(report, server, command) : report;
    });
    return { report: { ...report, target: { ...report.target, ...(commit && { commit }) } } };
  });
}

async function whileRunning<T>(
  command: readonly string[],
  work: (server: Target) => Promise<T>,
): Promise<T> {
  const { url, start } = await onFreePort(command);
  const server = parseTarget(url, { timeoutMs: TIMEOUT_MS });
  return (await withServer(start, server, START_TIMEOUT_MS, () => work(server))).result;
}

async function withAnswers(
  report: Result,
  server: Target,
  command: readonly string[],
): Promise<Result> {
  const ran = report.checks.filter(({ status }) => status !== "skipped").map(({ id }) => id);
  const checks = loadManual().checks.filter(
    (check) => appliesTo(check, report) && ran.includes(check.id),
  );
  const first = await collectReplies(server, checks);
  // A new process, over a second later, shows what depends on the clock or on earlier requests.
  await sleep(1100);
  const second = await whileRunning(command, (fresh) => collectReplies(fresh, checks));
  return {
    ...report,
    checks: report.checks.map((check) => ({
      ...check,
      answers: answersTo(check.id, first, second),
    })),
  };
}
