import type { PageCheck } from "../../conformance/suite/manual/manual.ts";
import { type CheckResult, type MatrixTarget, resultOf } from "./targets.ts";

export interface Row {
  check: PageCheck;
  cells: { target: MatrixTarget; result: CheckResult }[];
  /** Whether the frameworks differ on this check. */
  mixed: boolean;
}

export function rowsOf(checks: readonly PageCheck[], targets: readonly MatrixTarget[]): Row[] {
  return checks.map((check) => {
    const cells = targets.map((target) => ({ target, result: resultOf(check, target) }));
    const verdicts = new Set(cells.map(({ result }) => result.status));
    verdicts.delete("unmeasured");
    verdicts.delete("stale");
    // A skipped MAY is a real difference. Any other skip only means that the example is not hosted.
    if (check.level !== "MAY") verdicts.delete("skipped");
    return { check, cells, mixed: verdicts.size > 1 };
  });
}
