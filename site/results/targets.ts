import type { Failure } from "../../conformance/model/check.ts";
import type { PageCheck } from "../../conformance/suite/manual/manual.ts";
import type { RecordedAnswer } from "../../proof/matrix/answers.ts";
import type { Fingerprints } from "../../proof/matrix/fingerprint.ts";
import type { Result } from "../../proof/matrix/results.ts";
import { appliesTo, isCurrent } from "../../proof/matrix/stale.ts";

/** A framework in the matrix. */
export interface MatrixTarget {
  /** The name of its result file. */
  id: string;
  label: string;
  result: Result;
  fingerprints: Pick<Fingerprints, "of">;
}

/** One framework's result for the current version of a check. */
export type CheckResult =
  | { status: "stale" | "unmeasured" | "other-profile" }
  | { status: "passed"; answers?: RecordedAnswer[] }
  | { status: "skipped"; reason: string }
  /** `differs`: it has a different convention, which is not a fault. */
  | { status: "failed" | "differs"; failure: Failure; answers?: RecordedAnswer[] };

export const VOX = "vox-0.6.0";
const LABELS = new Map([
  [VOX, "Vox 0.6.0"],
  ["vox-0.5.0", "Vox 0.5.0"],
  ["reference", "TypeScript twin"],
  ["koa", "Koa"],
  ["hono", "Hono"],
]);

/** The manual describes these, so they must follow its conventions too. */
const DESCRIBED = [VOX, "reference"];

/** The project's own targets, and then any others. */
export function targetsOf(
  results: ReadonlyMap<string, Result>,
  fingerprints: MatrixTarget["fingerprints"],
): MatrixTarget[] {
  return [...new Set([...LABELS.keys(), ...results.keys()])].flatMap((id) => {
    const result = results.get(id);
    if (!result) return [];
    return { id, label: LABELS.get(id) ?? result.target.name ?? id, result, fingerprints };
  });
}

export function resultOf(
  check: PageCheck,
  { id, result, fingerprints }: MatrixTarget,
): CheckResult {
  if (!appliesTo(check, result)) return { status: "other-profile" };
  const outcome = result.checks.find((outcome) => outcome.id === check.id);
  if (!outcome) return { status: "unmeasured" };
  if (!isCurrent(outcome, fingerprints.of(check, id))) return { status: "stale" };
  if (outcome.status !== "failed" || check.owed || DESCRIBED.includes(id)) return outcome;
  return { status: "differs", failure: outcome.failure };
}
