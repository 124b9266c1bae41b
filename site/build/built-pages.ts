import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Root } from "hast";
import { fromHtml } from "hast-util-from-html";

export interface BuiltPage {
  /** From the site's root, without the base: `/middleware/`, or `/404.html`. */
  path: string;
  tree: Root;
}

/** Every file in the built site, by its path from the site's root. */
export function listBuiltFiles(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name).slice(join(folder, "/").length))
    .map((file) => `/${file.replaceAll("\\", "/")}`)
    .sort();
}

export function readBuiltPages(folder: string): BuiltPage[] {
  return listBuiltFiles(folder)
    .filter((file) => file.endsWith(".html"))
    .map((file) => ({
      path: file.replace(/(?<=\/)index\.html$/, ""),
      tree: fromHtml(readFileSync(join(folder, file), "utf8")),
    }));
}
