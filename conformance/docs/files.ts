import { readFileSync, type Stats, statSync } from "node:fs";
import { extname, relative, resolve, sep } from "node:path";
import { decodeText } from "../text/decode.ts";
import { InputError, LineError } from "../text/input-error.ts";
import type { Page } from "./written/page.ts";

export const MAX_FILE_BYTES = 32 * 1024 * 1024;

const MARKDOWN = /\.(mdx?|markdown)$/i;

/** Manuals in these formats are not read, but a run says so. */
const MARKUP: Record<string, string> = {
  rst: "reStructuredText",
  adoc: "AsciiDoc",
  asciidoc: "AsciiDoc",
  apib: "API Blueprint",
};
/** The same goes for these where one is named. In a folder they are seldom a manual. */
const OTHER_FORMATS: Record<string, string> = {
  ...MARKUP,
  html: "HTML",
  htm: "HTML",
  http: "a REST client's file",
  hurl: "a Hurl file",
  ipynb: "a Jupyter notebook",
  json: "JSON",
  yaml: "YAML",
  yml: "YAML",
  org: "Org",
  pdf: "PDF",
  docx: "a Word document",
};

/** The paths that files, folders and globs name: each once, in the order given, then by name. */
export async function findPages(names: readonly string[], cwd: string): Promise<string[]> {
  const paths = new Set<string>();
  for (const name of names) for (const path of await expand(name, cwd)) paths.add(path);
  return [...paths];
}

export async function loadPages(
  names: readonly string[],
  cwd: string,
  keepBytes = false,
): Promise<Page[]> {
  const paths = await findPages(names, cwd);
  return paths.map((path) => loadPage(path, relative(cwd, path).replaceAll(sep, "/"), keepBytes));
}

async function expand(name: string, cwd: string): Promise<string[]> {
  const path = resolve(cwd, name);
  const stats = statsOf(path, name);
  if (stats?.isFile()) return [path];
  if (stats?.isDirectory()) return search("**/*", path, `The folder ${name} holds`);
  if (stats) throw new InputError(`${name} is neither a file nor a folder.`);
  if (!/[*?[{(]/.test(name)) throw new InputError(`There is no file or folder ${name}.`);
  return search(name.replaceAll(sep, "/"), cwd, `The pattern ${name} matches`);
}

function statsOf(path: string, name: string): Stats | undefined {
  try {
    return statSync(path);
  } catch (error) {
    if (/^(ENOENT|ENOTDIR|EINVAL)$/.test(codeOf(error))) return undefined;
    throw unreadable(name, error);
  }
}

async function search(pattern: string, cwd: string, subject: string): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  const ignore = pattern.includes("node_modules") ? [] : ["**/node_modules/**"];
  const found = await glob(pattern, { cwd, ignore, absolute: true, expandDirectories: false });
  const pages = found.filter((path) => MARKDOWN.test(path) || unreadFormat(path, MARKUP));
  if (pages.length === 0) throw new InputError(`${subject} no .md, .mdx or .markdown file.`);
  return pages.sort().map((path) => resolve(path));
}

function unreadFormat(path: string, formats: Record<string, string>): string | undefined {
  const extension = extname(path).slice(1).toLowerCase();
  return Object.hasOwn(formats, extension) ? formats[extension] : undefined;
}

function loadPage(path: string, file: string, keepBytes: boolean): Page {
  const unread = unreadFormat(path, OTHER_FORMATS);
  if (unread) return { file, text: "", unread };
  try {
    if (statSync(path).size > MAX_FILE_BYTES) {
      throw new InputError(`${file} is over the file size limit of ${MAX_FILE_BYTES >> 20} MiB.`);
    }
    const bytes = readFileSync(path);
    return { file, text: decodeText(bytes), ...(keepBytes && { source: { path, bytes } }) };
  } catch (error) {
    throw error instanceof InputError ? located(error, file) : unreadable(file, error);
  }
}

/** An error that has a line, with its file too. Any other stays as it is. */
export function located(error: unknown, file: string): unknown {
  if (!(error instanceof LineError)) return error;
  return new InputError(`${file}:${error.line}: ${error.message}`);
}

function unreadable(name: string, error: unknown): InputError {
  const code = codeOf(error);
  return new InputError(`${name} cannot be read: ${code === "EACCES" ? "no permission" : code}.`);
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? String(error);
}
