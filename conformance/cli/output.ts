import {
  lstatSync,
  readFileSync,
  realpathSync,
  statSync,
  truncateSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Settings } from "../options/settings.ts";
import { MARKDOWN_START } from "../report/reporters/markdown.ts";
import { makeFolderFor } from "../run/files/parent-folder.ts";
import { InputError } from "../text/input-error.ts";
import { fileTrouble } from "../text/wording.ts";

const TITLE = "((Suite|Docs) against|Probe of) ";

/** How each reporter starts. A baseline has no `target`. */
const REPORT = new RegExp(
  `^(${[
    `${TITLE}.*https?://`,
    MARKDOWN_START,
    String.raw`\{\s*"schemaVersion": \d+,\s*"mode": "\w+",\s*"target"`,
    String.raw`<\?xml.*\n<testsuites name="${TITLE}`,
    `<!doctype html>[^]{0,1000}<title>.*: ${TITLE}`,
  ].join("|")})`,
);

/** Removes `file` if it is one of our reports. A link, or a file that cannot go, is emptied. */
export function removeOldReport(file: string | undefined): void {
  if (!file || !REPORT.test(contentOf(file))) return;
  attempt(() => lstatSync(file).isFile() && unlinkSync(file));
  attempt(() => truncateSync(file));
}

/** Refuses, before anything is sent, an `--output` that would destroy one of the user's files. */
export async function checkOutput(file: string, settings: Settings): Promise<void> {
  const { files, cwd = process.cwd(), baseline, openapi, config } = settings;
  const pages = files ? await (await import("../docs/files.ts")).findPages(files, cwd) : [];
  const inputs = [...pages, baseline, openapi, config].filter((input) => input !== undefined);
  if (inputs.map(identityOf).includes(identityOf(file))) {
    throw new InputError(
      `--output would overwrite ${file}, which this run reads. Pick another file.`,
    );
  }
  if (attempt(() => statSync(file))?.isDirectory())
    throw new InputError(`Cannot write the report to ${file}: it is a folder.`);
  // The shell turns `-o *.md` into an output and some inputs, and the first page is then no input.
  const names = [file, attempt(() => realpathSync(file)) ?? ""];
  if (files && names.some((name) => /\.(mdx?|markdown)$/i.test(name)) && contentOf(file).trim()) {
    throw new InputError(
      `--output would overwrite ${file}, which is a page and not a report. Pick another file, or delete it first.`,
    );
  }
}

export function saveOutput(file: string, text: string): void {
  try {
    makeFolderFor(file);
    writeFileSync(file, text);
  } catch (error) {
    throw new InputError(`Cannot write the report to ${file}: ${fileTrouble(error)}.`);
  }
}

/** Nothing for what is absent, or is a device or a pipe, where a read might never end. */
function contentOf(file: string): string {
  return attempt(() => (statSync(file).isFile() ? readFileSync(file, "utf8") : "")) ?? "";
}

/** The same for every name of one file, links included, even if the run has yet to create it. */
function identityOf(path: string): string {
  const stats = attempt(() => statSync(path, { bigint: true }));
  // Some file systems number no files.
  if (stats?.ino) return `${stats.dev}:${stats.ino}`;
  return dirname(path) === path ? resolve(path) : join(identityOf(dirname(path)), basename(path));
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
