import type { Outcome } from "../model/check.ts";
import type { Findings } from "../plan/plan.ts";
import { count, listOf } from "../text/wording.ts";
import { differs } from "./conventions.ts";
import type { Report } from "./report.ts";

interface RunFacts extends Pick<Findings, "untested" | "caveat"> {
  strict: boolean;
  /** The name that a host of the examples gave itself. */
  host?: string | undefined;
  interrupted?: string | undefined;
  /** Baseline entries that name no check any more. */
  orphans?: readonly string[];
}

/** Whether this outcome alone makes the run exit with 1. */
export function failsRun(outcome: Outcome, strict: boolean): boolean {
  if (outcome.status === "skipped") return outcome.notHosted === true;
  if (outcome.status === "passed") return outcome.baseline === "stale";
  if (outcome.baseline === "known") return false;
  return outcome.level === "MUST" || (strict && outcome.level === "SHOULD");
}

export function conclude(
  outcomes: readonly Outcome[],
  facts: RunFacts,
): Pick<Report, "exitStatus" | "conclusion"> {
  const { interrupted, untested, caveat } = facts;
  const faults = [...(interrupted ? [interrupted] : []), ...faultsOf(outcomes, facts)];
  if (faults.length > 0) {
    const last = untested || caveat;
    return { exitStatus: 1, conclusion: [...faults, ...(last ? [last] : [])].join(" ") };
  }

  if (untested) return { exitStatus: 2, conclusion: untested };
  if (outcomes.every(({ status }) => status === "skipped")) {
    return { exitStatus: 2, conclusion: "Nothing was tested: every check was skipped." };
  }
  const failed = outcomes.filter(({ status }) => status === "failed");
  const known = failed.filter(({ baseline }) => baseline === "known").length;
  const advice = failed.filter(({ baseline, level }) => !baseline && level === "SHOULD").length;
  const remarks = [
    failed.length === 0
      ? "No check failed."
      : known > 0
        ? "No MUST failed outside the baseline."
        : "No MUST failed.",
    known > 0 && `The baseline lists ${count(known, "known failure")}.`,
    advice > 0 && `With --strict, ${count(advice, "failed SHOULD")} would fail the run.`,
    caveat,
  ];
  return { exitStatus: 0, conclusion: remarks.filter(Boolean).join(" ") };
}

function faultsOf(
  outcomes: readonly Outcome[],
  { strict, host, orphans = [] }: RunFacts,
): string[] {
  const fatal = outcomes.filter((outcome) => failsRun(outcome, strict));
  const having = (status: Outcome["status"]): Outcome[] =>
    fatal.filter((outcome) => outcome.status === status);
  const failed = having("failed").filter((outcome) => !differs(outcome, host));
  const differing = having("failed").length - failed.length;
  const stale = [...having("passed").map(({ id }) => id), ...orphans];
  const missing = [...new Set(having("skipped").map(({ example }) => example ?? ""))];

  const faults: string[] = [];
  for (const level of ["MUST", "SHOULD"]) {
    const total = failed.filter((outcome) => outcome.level === level).length;
    if (total > 0) faults.push(`${count(total, `${level} check`)} failed.`);
  }
  if (differing > 0) {
    faults.push(
      `The server differs from ${count(differing, "required convention")} of Vox. To check only the HTTP and safety rules, add --only portable.`,
    );
  }
  if (missing.length > 0) {
    const examples = count(missing.length, "core example");
    faults.push(
      `The server does not host ${examples} (${listOf(missing)}). While you port them, pick yours with --only.`,
    );
  }
  if (stale.length > 0) {
    faults.push(
      `The baseline is stale: it lists what no longer fails (${listOf(stale)}). Run again with --update-baseline.`,
    );
  }
  return faults;
}
