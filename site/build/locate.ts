import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Problem, pathOfPage } from "../../conformance/suite/manual/page.ts";
import { listPages } from "../../conformance/suite/manual/pages.ts";
import type { BrokenLink } from "./links.ts";

/** Traces a broken link back to its line. A link that a component made gets line 1. */
export function locate(root: string, { page, href, reason }: BrokenLink): Problem {
  const file = listPages(root).find((source) => pathOfPage(source) === page);
  const lines = file ? readFileSync(join(root, file), "utf8").split("\n") : [];
  const written = new RegExp(`[("'\\s<]${href.replace(/\W/g, "\\$&")}([)"'\\s>]|$)`);
  const line = lines.findIndex((text) => written.test(text)) + 1;
  const origin = line === 0 ? ", which a component makes," : "";
  return {
    file: file ?? page,
    line: line || 1,
    message: `The link to ${href}${origin} is broken. ${reason}`,
  };
}
