import type { PageCheck } from "../../conformance/suite/manual/manual.ts";
import type { Problem } from "../../conformance/suite/manual/page.ts";
import { exampleIds } from "../../conformance/suite/reference/examples.ts";
import { loadGallery } from "../../proof/faults/gallery.ts";
import { tryFaults } from "./changed/faults.ts";
import { checkGoTypes } from "./changed/go-types.ts";
import { readDocuments } from "./project/documents.ts";
import { type Findings, merge, type Options } from "./project/findings.ts";
import type { Changes } from "./project/git.ts";
import { LOCK_FILE } from "./promises/lock.ts";
import { changedSince, guardPromises } from "./promises/lock-file.ts";
import { anchorsByPage } from "./steps/anchors.ts";
import { changelogProblems, readEntries } from "./steps/changelog.ts";
import { exampleProblems } from "./steps/examples.ts";
import { faultProblems } from "./steps/faults.ts";
import { frontMatterProblems } from "./steps/front-matter.ts";
import { goProblems } from "./steps/go.ts";
import { linkProblems } from "./steps/links.ts";
import { markupProblems } from "./steps/markup.ts";
import { newDemands, releasedProblems } from "./steps/released.ts";
import { resultFindings } from "./steps/results.ts";
import { spellingProblems } from "./steps/spelling.ts";

interface Input extends Options {
  checks: PageCheck[];
  malformed: Problem[];
  changes: Changes;
}

export interface Inspection extends Findings {
  /** For when all else has passed: tries faults, updates the lock, and looks for stale results. */
  finish(): Promise<Findings>;
}

const INCOMPLETE =
  "Some steps wait until every page, check and fault can be read. Mend these, and run it again.";

/** The steps that need the pages parsed. */
export async function inspectProject(
  root: string,
  { checks, malformed, frozen, changes }: Input,
): Promise<Inspection> {
  const { documents, problems: unparsed } = readDocuments(root);
  const { entries, problems: badEntries } = readEntries(documents);
  const unreadable = [...malformed, ...unparsed, ...badEntries];
  const gallery = await loadGallery().catch((error: unknown) => {
    const message = `A file of faults does not load (${error}). "npm run typecheck" says where.`;
    unreadable.push({ file: "proof/faults/gallery.ts", line: 1, message });
  });
  const problems = [
    ...unreadable,
    ...documents.flatMap(frontMatterProblems),
    ...documents.flatMap((document) => markupProblems(root, document)),
    ...(await spellingProblems(root, documents, exampleIds())),
    ...goProblems(root),
  ];
  const go = await checkGoTypes(root, changes.files, problems);
  // What cannot be read would seem to be missing, and one mistake would be reported as many.
  if (!gallery || unreadable.length > 0) {
    const finish = async (): Promise<Findings> => ({ problems: [] });
    return { ...merge([{ problems, notes: [INCOMPLETE] }, go]), finish };
  }

  const anchors = anchorsByPage(documents, {
    checks,
    entries,
    faults: [...gallery.values()].flat(),
  });
  const guard = guardPromises(root, { checks, entries }, frozen);
  problems.push(
    ...exampleProblems(root, documents, checks),
    ...linkProblems(root, documents, anchors),
    ...releasedProblems(documents, checks, anchors),
    ...changelogProblems(documents, entries, checks),
    ...faultProblems(root, gallery, checks),
    ...guard.problems,
  );

  const finish = async (): Promise<Findings> => {
    const changedChecks = changedSince(changes.before(LOCK_FILE), checks);
    const tried = await tryFaults(root, { gallery, checks, changed: changes.files, changedChecks });
    if (tried.problems.length > 0) return tried;
    // Stale results do not hold the lock back, since someone without Go cannot renew them all.
    const notes = [...guard.record(), ...newDemands(checks, changedChecks)];
    return merge([{ ...tried, notes }, resultFindings(root, checks, { frozen })]);
  };
  return { ...merge([{ problems }, go]), finish };
}
