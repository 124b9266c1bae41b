import { readPages } from "../../conformance/suite/manual/pages.ts";
import { count } from "../../conformance/text/wording.ts";
import { lint } from "./changed/lint.ts";
import { compile } from "./changed/typescript.ts";
import { uncheckedIn } from "./changed/unchecked.ts";
import { type Findings, merge, type Options } from "./project/findings.ts";
import { type Changes, findChanges } from "./project/git.ts";
import { runExchanges } from "./steps/exchanges.ts";

/** Runs the quick steps on everything, and the slow ones on what has changed. */
export async function checkProject(root: string, { frozen }: Options): Promise<Findings> {
  const changes = findChanges(root);
  // These run in processes of their own, so they start before the parsers are even loaded.
  const tools = Promise.all([compile(root, changes.files), lint(root, changes.files)]);
  const { checks, problems: malformed } = readPages(root);
  const sending = malformed.length === 0 ? runExchanges(root) : undefined;

  const { inspectProject } = await import("./inspect.ts");
  const inspection = await inspectProject(root, { checks, malformed, frozen, changes });
  const sent = (await sending) ?? { passed: 0, problems: [] };
  const first = merge([inspection, sent, ...(await tools)]);
  if (first.problems.length > 0) {
    return { problems: first.problems, notes: [...(inspection.notes ?? []), LATER] };
  }

  const { problems, notes, ran, unchecked } = merge([first, await inspection.finish()]);
  return {
    problems,
    notes: [
      `${count(sent.passed, "check")} passed on the TypeScript twin.`,
      scope(changes, ran),
      ...notes,
    ],
    unchecked: [...uncheckedIn(changes.files), ...unchecked],
  };
}

const LATER = "Faults and results are checked once these are mended.";

function scope({ files, base }: Changes, ran: string[]): string {
  const changed = base
    ? `${count(files.length, "file")} changed since ${base}`
    : "Without git, every file counts as changed";
  const list = new Intl.ListFormat("en-GB").format(ran);
  return list ? `${changed}, so this also ran ${list}.` : `${changed}.`;
}
