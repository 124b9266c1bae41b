import type { Outcome } from "../model/check.ts";
import { failsRun } from "./conclude.ts";
import { explainFailures } from "./explain.ts";
import { markersOf, remark } from "./phrases.ts";
import type { Report } from "./report.ts";
import { printable } from "./visible.ts";

/** An outcome in a test runner's terms. */
export type TestResult = { as: "pass" } | { as: "skip" | "fail"; message: string; detail?: string };

/**
 * A test fails exactly when its check fails the run. A failure that the run tolerates is shown as
 * skipped, with the reason: never as a pass.
 */
export function testResultOf(outcome: Outcome, strict: boolean): TestResult {
  const fatal = failsRun(outcome, strict);
  if (outcome.status !== "failed") {
    if (!fatal && outcome.status === "passed") return { as: "pass" };
    const markers = markersOf([outcome]).map((marker) => `Marker: ${marker}`);
    return { as: fatal ? "fail" : "skip", message: [remark(outcome), ...markers].join(" ") };
  }
  const problem = printable(outcome.failure.message);
  const label = outcome.baseline ? "Known failure" : `Failed ${outcome.level}`;
  const detail = explainFailures([outcome], 400).join("\n");
  return fatal
    ? { as: "fail", message: problem, detail }
    : { as: "skip", message: `${label}: ${problem}`, detail };
}

/** Why the run failed, if no single check shows it: nothing ran, or the baseline names a lost check. */
export function unexplainedFailure({
  exitStatus,
  checks,
  strict,
  conclusion,
}: Report): string | undefined {
  const explained = exitStatus === 0 || checks.some((outcome) => failsRun(outcome, strict));
  return explained ? undefined : printable(conclusion);
}
