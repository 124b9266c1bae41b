import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Outcome } from "../../conformance/model/check.ts";
import type { Report } from "../../conformance/report/report.ts";
import { InputError } from "../../conformance/text/input-error.ts";
import type { RecordedAnswer } from "./answers.ts";
import type { Fingerprint } from "./fingerprint.ts";

export type Measured = Outcome & {
  fingerprint?: Fingerprint;
  /** One for each of the check's exchanges. Only the version of Vox that the manual describes has them. */
  answers?: RecordedAnswer[];
};

/** A JSON report, with what it was measured on. */
export interface Result extends Report {
  target: Report["target"] & { commit?: string };
  checks: Measured[];
}

export const RESULTS = "proof/results";

/** The names of the targets that have a result. */
export function listResults(folder: string): string[] {
  const files = existsSync(folder) ? readdirSync(folder).sort() : [];
  return files.flatMap((file) => /^(.+)\.json$/.exec(file)?.[1] ?? []);
}

/** The target's committed result, if it has been measured. */
export function readResult(folder: string, target: string): Result | undefined {
  const file = join(folder, `${target}.json`);
  if (!existsSync(file)) return undefined;
  try {
    const result: Result = JSON.parse(readFileSync(file, "utf8"));
    if (result.schemaVersion === 1 && result.target && Array.isArray(result.checks)) return result;
  } catch {
    // Most likely a merge conflict, and the remedy is the same.
  }
  throw new InputError(`${file} is not a report. Delete it and run: npm run matrix ${target}`);
}

export function writeResult(folder: string, target: string, result: Result): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${target}.json`), `${JSON.stringify(result, null, 2)}\n`);
}
