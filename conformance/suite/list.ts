import type { CheckInfo } from "../model/check.ts";
import type { SuiteOptions } from "../options/options.ts";
import { type Selection, select } from "../plan/select.ts";
import { suiteChecks } from "./checks.ts";
import { loadManual } from "./manual/load.ts";

/** The manual's checks, without running any. */
export function listChecks(options: Selection & SuiteOptions = {}): CheckInfo[] {
  const checks = suiteChecks(loadManual(), options.profile ?? "vox", []);
  return select(checks, options).map(({ perform, ...info }) => info);
}
