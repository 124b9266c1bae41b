import type { AccessTable } from "../model/access.ts";
import type { Outcome, Profile } from "../model/check.ts";
import type { Mode, PageUpdate } from "../plan/plan.ts";

/** The result of a run. The `json` reporter prints it as it is. */
export interface Report {
  schemaVersion: 1;
  mode: Mode;
  target: { url: string; name?: string; version?: string; profile?: Profile };
  /** Whether a failed `SHOULD` fails the run. */
  strict: boolean;
  /** How much was covered, in a sentence. */
  lead?: string;
  summary: Summary;
  /** What the command exits with: 0 conforms, 1 does not, 2 nothing could be tested. */
  exitStatus: 0 | 1 | 2;
  /** The reason for `exitStatus`, in a sentence or two. */
  conclusion: string;
  notes: string[];
  /** In the probe, who could reach which guarded route. */
  access?: AccessTable;
  /** In docs mode, the pages that `--update` rewrote. */
  updates?: PageUpdate[];
  checks: Outcome[];
}

export type Summary = Record<Outcome["status"], number>;

export function summarise(outcomes: readonly Outcome[]): Summary {
  const summary = { passed: 0, failed: 0, skipped: 0 };
  for (const { status } of outcomes) summary[status]++;
  return summary;
}
