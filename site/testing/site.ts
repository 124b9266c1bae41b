import { readFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { inject } from "vitest";
import { underBase } from "../address.ts";
import { listBuiltFiles } from "../build/built-pages.ts";

/**
 * The site, built once for the whole run and served under a sub-path. Needs no browser.
 * Await it at the top of a test file, where no timeout applies.
 */
export async function builtSite() {
  const { url, folder } = inject("site");
  const response = await new Promise((resolve, reject) => get(url, resolve).on("error", reject));
  const body = await text(response);
  if (response.statusCode === 500) throw new Error(`The site does not build:\n${body}`);

  return {
    folder,
    /** Every page, as `/middleware/`, and `/404.html`. */
    paths: listBuiltFiles(folder)
      .filter((file) => file.endsWith(".html"))
      .map((file) => file.replace(/index\.html$/, "")),
    /** The address of a path such as `/middleware/#anchor`. */
    url: (path) => underBase(url, path),
    /** The text of a page or file, by its path. */
    read: (path) => readFileSync(join(folder, path.replace(/\/$/, "/index.html")), "utf8"),
  };
}
