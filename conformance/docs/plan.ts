import { parseIgnored } from "../compare/places.ts";
import type { Check, Plan } from "../plan/plan.ts";
import type { Target } from "../send/target.ts";
import { requireAlive } from "../send/wire/liveness.ts";
import { InputError } from "../text/input-error.ts";
import { loadPages, located, type Page } from "./files.ts";
import { idAssigner } from "./naming.ts";
import type { DocsOptions } from "./options.ts";
import { PageRun } from "./page-run.ts";
import { readEntries } from "./read/entries.ts";
import { RunSummary } from "./summary.ts";
import type { Entry } from "./written/piece.ts";
import { namesOnlyInPaths } from "./written/placeholders.ts";
import { Skip } from "./written/skip.ts";

export type { DocsOptions };

export const MAX_JOBS = 100;

export async function planDocs(target: Target, options: DocsOptions): Promise<Plan> {
  const { files, cwd = process.cwd(), ignore = [], jobs = 1 } = options;
  if (files.length === 0) throw new InputError("Name a Markdown file, a folder or a glob.");
  if (!Number.isInteger(jobs) || jobs < 1 || jobs > MAX_JOBS) {
    throw new InputError(`--jobs takes a number from 1 to ${MAX_JOBS}.`);
  }
  parseIgnored(ignore);
  const pages = await loadPages(files, cwd);
  const plan = planPages(pages, target, options);
  if (plan.checks.length === 0) {
    const where = pages.length === 1 ? pages[0]?.file : `any of the ${pages.length} files`;
    throw new InputError(
      `There are no HTTP exchanges in ${where}. One is a code block that starts like "GET /path" or "curl …", and then its response.`,
    );
  }
  await requireAlive(target, []);
  return plan;
}

/** One check for each request on the pages, and for whatever else was meant as HTTP. */
export function planPages(
  pages: readonly Page[],
  target: Target,
  options: Omit<DocsOptions, "files">,
): Plan {
  const name = idAssigner();
  const summary = new RunSummary();
  const checks = pages.flatMap((page) => {
    const { file } = page;
    const all = entriesOf(page);
    const names = name(file, all);
    const entries = all.filter(({ redundant }) => !redundant);
    const run = new PageRun(entries, target, options, summary);
    return entries.map((entry): Check => {
      const { id = file, sentence = "" } = names.get(entry) ?? {};
      const { line, otherResponses } = entry;
      summary.entries.set(id, entry);
      return {
        id,
        sentence: page.unread ? "This file" : sentence,
        level: "MUST",
        file,
        line,
        ...(otherResponses && { otherResponses }),
        alone: run.isOrdered(entry),
        perform: (client) => run.perform(entry, client),
      };
    });
  });
  const requests = [...summary.entries.values()].flatMap(({ request }) => request ?? []);
  return {
    mode: "docs",
    target,
    checks,
    concurrency: options.jobs ?? 1,
    files: pages.map(({ file }) => file),
    pathVars: namesOnlyInPaths(Object.keys(options.vars ?? {}), requests),
    summarise: (outcomes) => summary.summarise(outcomes, pages.length, options),
  };
}

function entriesOf({ file, text, unread }: Page): Entry[] {
  if (unread) {
    return [{ line: 1, skip: new Skip(`The kit reads Markdown and MDX, and this is ${unread}.`) }];
  }
  try {
    return readEntries(text, /\.mdx$/i.test(file) ? "mdx" : "md");
  } catch (error) {
    throw located(error, file);
  }
}
