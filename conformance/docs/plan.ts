import { parseIgnored } from "../compare/places.ts";
import type { DocsOptions } from "../options/options.ts";
import type { Check, Plan } from "../plan/plan.ts";
import type { Target } from "../send/target.ts";
import { requireAlive } from "../send/wire/liveness.ts";
import { InputError } from "../text/input-error.ts";
import { loadPages, located } from "./files.ts";
import { idAssigner } from "./naming.ts";
import { PageRun } from "./page-run.ts";
import { readEntries } from "./read/entries.ts";
import { parseHostFlag } from "./read/services.ts";
import { RunSummary } from "./summary.ts";
import type { Updates } from "./update/updates.ts";
import { formatOf, type Page } from "./written/page.ts";
import { type Entry, writeMethodOf } from "./written/piece.ts";
import { namesOnlyInPaths } from "./written/placeholders.ts";
import { Skip } from "./written/skip.ts";

export async function planDocs(target: Target, options: DocsOptions): Promise<Plan> {
  const { files = [], cwd = process.cwd(), ignore = [], host = [], update } = options;
  if (files.length === 0) throw new InputError("Name a Markdown file, a folder or a glob.");
  parseIgnored(ignore);
  host.forEach(parseHostFlag);
  const pages = await loadPages(files, cwd, update);
  const updates = update ? new (await import("./update/updates.ts")).Updates() : undefined;
  const plan = planPages(pages, target, options, updates);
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
  options: DocsOptions,
  updates?: Updates,
): Plan {
  const name = idAssigner();
  const summary = new RunSummary();
  const checks = pages.flatMap((page) => {
    const { file } = page;
    const read = (text: string): Entry[] =>
      readEntries(text, formatOf(page), { ...options, origin: target.origin });
    const all = entriesOf(page, read);
    const names = name(file, all);
    const entries = all.filter(({ redundant }) => !redundant);
    const run = new PageRun(
      page,
      entries,
      target,
      options,
      summary,
      updates?.addPage(page, all, read),
    );
    return entries.map((entry): Check => {
      const { id = file, sentence = "" } = names.get(entry) ?? {};
      const { line, otherResponses } = entry;
      const isPlainRead =
        "response" in entry && entry.undocumented && !writeMethodOf(entry.request);
      summary.entries.set(id, entry);
      return {
        id,
        sentence: page.unread ? "This file" : sentence,
        level: isPlainRead ? "SHOULD" : "MUST",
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
    summarise: (outcomes, redact) => {
      const findings = summary.summarise(outcomes, pages.length, options);
      return { ...findings, ...updates?.write(outcomes, summary.entries, redact) };
    },
  };
}

function entriesOf({ file, text, unread }: Page, read: (text: string) => Entry[]): Entry[] {
  if (unread) {
    return [{ line: 1, skip: new Skip(`The kit reads Markdown and MDX, and this is ${unread}.`) }];
  }
  try {
    return read(text);
  } catch (error) {
    throw located(error, file);
  }
}
