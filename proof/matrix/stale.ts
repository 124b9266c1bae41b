import { join } from "node:path";
import type { PageCheck } from "../../conformance/suite/manual/manual.ts";
import { type Fingerprint, Fingerprints } from "./fingerprint.ts";
import { listResults, type Measured, RESULTS, type Result, readResult } from "./results.ts";

/** One id may stand once for each profile, and a result speaks only of its own. */
export function appliesTo({ profile }: Pick<PageCheck, "profile">, { target }: Result): boolean {
  return !profile || profile === (target.profile ?? "vox");
}

export function isCurrent(outcome: Measured | undefined, now: Fingerprint): boolean {
  return outcome?.fingerprint?.check === now.check && outcome.fingerprint.source === now.source;
}

/** The examples with a check that has changed, come or gone since the result, or with changed source. */
export function staleExamples(
  target: string,
  result: Result,
  checks: readonly PageCheck[],
  fingerprints: Fingerprints,
): string[] {
  const measured = new Map(result.checks.map((outcome) => [outcome.id, outcome]));
  const changed = checks.filter(
    (check) =>
      appliesTo(check, result) &&
      !isCurrent(measured.get(check.id), fingerprints.of(check, target)),
  );
  const gone = result.checks.filter(({ id }) => !checks.some((check) => check.id === id));
  return [...new Set([...changed, ...gone].map(({ id }) => id.replace(/\/.*/, "")))];
}

export interface StaleResult {
  target: string;
  examples: string[];
  /** A check has come, gone or changed its level, so no run can give the stored verdicts. */
  checksDiffer: boolean;
}

/** The committed results that no longer match the project. */
export function staleResults(root: string, checks: readonly PageCheck[]): StaleResult[] {
  const [folder, fingerprints] = [join(root, RESULTS), new Fingerprints(root)];
  const listed = (all: readonly Pick<PageCheck, "id" | "level">[]): string =>
    all
      .map(({ id, level }) => `${id} ${level}`)
      .sort()
      .join();
  return listResults(folder).flatMap((target) => {
    const result = readResult(folder, target);
    const examples = result ? staleExamples(target, result, checks, fingerprints) : [];
    if (!result || examples.length === 0) return [];
    const own = checks.filter((check) => appliesTo(check, result));
    return [{ target, examples, checksDiffer: listed(own) !== listed(result.checks) }];
  });
}
