import { relative, resolve, sep } from "node:path";
import type { Outcome } from "../../model/check.ts";
import type { Mode, Plan } from "../../plan/plan.ts";
import { asIdPrefix } from "../../plan/select.ts";

/** The failures that a project knows of and accepts for now. */
export interface Baseline {
  schemaVersion: 1;
  mode: Mode;
  /** Check ids, sorted. */
  failures: string[];
}

/** Marks each outcome that the baseline lists, as a known failure or as a stale entry. */
export function markOutcomes(outcomes: readonly Outcome[], baseline: Baseline): Outcome[] {
  const listed = new Set(baseline.failures);
  return outcomes.map((outcome) => {
    if (!listed.has(outcome.id) || outcome.status === "skipped") return outcome;
    return { ...outcome, baseline: outcome.status === "failed" ? "known" : "stale" };
  });
}

/** What the user named as the pages of a docs run. */
export interface DocsInputs {
  files?: readonly string[] | undefined;
  cwd?: string | undefined;
}

/**
 * The entries whose check is gone. A probe with fewer flags, or a docs run on other files, leaves
 * checks out without their being gone.
 */
export function orphansOf(
  baseline: Baseline,
  { mode, checks, files: pages = [] }: Pick<Plan, "mode" | "checks" | "files">,
  { files: names = [], cwd = "" }: DocsInputs,
): string[] {
  const ids = new Set(checks.map(({ id }) => id));
  const absent = baseline.failures.filter((id) => !ids.has(id));
  if (mode !== "docs") return mode === "suite" ? absent : [];
  const files = new Set([...[...ids].map(fileOf), ...pages.map(asIdPrefix)]);
  // A page that is gone from a folder that the run read is gone for good.
  const folders = names.map((name) =>
    asIdPrefix(relative(resolve(cwd), resolve(cwd, name)).replaceAll(sep, "/")),
  );
  return absent.filter(
    (id) => files.has(fileOf(id)) || folders.some((folder) => holds(folder, fileOf(id))),
  );
}

/** The search of a folder leaves out hidden files and installed packages. */
function holds(folder: string, file: string): boolean {
  const prefix = folder && `${folder}/`;
  return file.startsWith(prefix) && !/(^|\/)(\.|node_modules\/)/.test(file.slice(prefix.length));
}

function fileOf(docsId: string): string {
  return docsId.slice(0, docsId.lastIndexOf("/"));
}

/** Takes this run's word on each check that ran, and keeps the entries of all the others. */
export function updated(
  baseline: Baseline,
  outcomes: readonly Outcome[],
  orphans: readonly string[],
): Baseline {
  const failures = new Set(baseline.failures);
  for (const id of orphans) failures.delete(id);
  for (const { id, status } of outcomes) {
    if (status === "failed") failures.add(id);
    if (status === "passed") failures.delete(id);
  }
  return { ...baseline, failures: [...failures].sort() };
}
