import { readdir } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Handler } from "vox-conformance/reference";

// A number, a name and one extension, which leaves out tests and editors' backups.
const MIDDLEWARE_FILE = /^\d+_[\w-]+\.[jt]s$/;

export async function loadMiddleware(folder: string): Promise<Handler[]> {
  const names = (await readdir(folder)).filter((name) => MIDDLEWARE_FILE.test(name)).sort();
  // An empty list would start the app without its guards.
  if (names.length === 0) throw new Error(`${folder} has no file named like 01_logger.ts.`);

  const stack: Handler[] = [];
  for (const name of names) {
    const file = resolve(folder, name);
    const { default: handler } = await import(pathToFileURL(file).href);
    if (typeof handler !== "function") throw new Error(`${file} must export a default handler.`);
    stack.push(handler);
  }
  return stack;
}
