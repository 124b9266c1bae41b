import type { PageCheck } from "../../../conformance/suite/manual/manual.ts";
import type { Problem } from "../../../conformance/suite/manual/page.ts";
import { ENTRIES_FOLDER, type Entry, entrySchema } from "../../../site/changelog/entry.ts";
import { mistakesIn } from "../../../site/changelog/references.ts";
import type { Document } from "../project/documents.ts";
import { lineOf } from "../project/lines.ts";

export interface WrittenEntry extends Entry {
  document: Document;
}

const KEYS =
  "An entry has a title, a summary and a list of pages, and may have checks, removed and source.";

export function readEntries(documents: readonly Document[]): {
  entries: WrittenEntry[];
  problems: Problem[];
} {
  const entries: WrittenEntry[] = [];
  const problems: Problem[] = [];
  for (const document of documents.filter(({ kind }) => kind === "entry")) {
    const { file, source, matter } = document;
    const { data, error } = entrySchema.safeParse(matter);
    const name = file.slice(ENTRIES_FOLDER.length + 1).replace(/\.mdx$/, "");
    if (data) entries.push({ ...data, name, document });
    for (const issue of error?.issues ?? []) {
      const key = String(issue.code === "unrecognized_keys" ? issue.keys[0] : issue.path[0]);
      const message = `"${key}" is wrong in the front matter. ${issue.message}.\n${KEYS}`;
      problems.push({ file, line: lineOf(source, `${key}:`), message });
    }
  }
  return { entries, problems };
}

export function changelogProblems(
  documents: readonly Document[],
  entries: readonly WrittenEntry[],
  checks: readonly PageCheck[],
): Problem[] {
  const known = { checks, entries, pages: documents.map(({ path }) => path) };
  return entries.flatMap((entry) => {
    const { file, source } = entry.document;
    const unsaid = ["Before", "After"]
      .filter((word) => !source.includes(`**${word}`) && !source.includes("<Revision "))
      .map((word) => ({
        text: "---",
        message: `An entry shows before and after. Add a <Revision>, or start a paragraph with **${word}.**`,
      }));
    return [...mistakesIn(entry, known), ...unsaid].map(({ text, message }) => ({
      file,
      line: lineOf(source, text),
      message,
    }));
  });
}
