import { visit } from "unist-util-visit";
import { didYouMean } from "../../conformance/text/suggest.ts";
import { underBase } from "../address.ts";
import type { BuiltPage } from "./built-pages.ts";

export interface BrokenLink {
  /** The path of the page that holds the link. */
  page: string;
  /** As a page would write it: without the base. */
  href: string;
  reason: string;
}

const ELSEWHERE = /^([a-z][a-z\d+.-]*:|\/\/)/i;

/** Reads the built HTML, so it also checks the links that components make. */
export function brokenLinks(
  pages: readonly BuiltPage[],
  files: readonly string[],
  base: string,
): BrokenLink[] {
  const read = pages.map((page) => ({ path: page.path, ...idsAndLinks(page) }));
  const idsByPath = new Map(read.map(({ path, ids }) => [path, ids]));

  function problemWith(href: string, from: string): string | undefined {
    const url = new URL(href, `file://${underBase(base, from)}`);
    if (!url.pathname.startsWith(base)) return `It leaves the site, which lives under ${base}.`;
    const path = decoded(url.pathname.slice(base.length - 1));
    const ids = idsByPath.get(path);
    if (!ids) {
      if (files.includes(path)) return undefined;
      return `There is no page ${path}.${didYouMean(path, idsByPath.keys())}`;
    }
    const anchor = decoded(url.hash.slice(1));
    if (anchor === "" || ids.has(anchor)) return undefined;
    const anchors = Array.from(ids, (id) => `#${id}`);
    return `${path} has no anchor #${anchor}.${didYouMean(`#${anchor}`, anchors)}`;
  }

  return read.flatMap(({ path, links }) =>
    [...links].flatMap((href) => {
      const reason = ELSEWHERE.test(href) ? undefined : problemWith(href, path);
      const written = href.startsWith(base) ? href.slice(base.length - 1) : href;
      return reason ? [{ page: path, href: written, reason }] : [];
    }),
  );
}

function idsAndLinks({ tree }: BuiltPage): { ids: Set<string>; links: Set<string> } {
  const ids = new Set<string>();
  const links = new Set<string>();
  visit(tree, "element", ({ properties: { id, href, src } }) => {
    if (typeof id === "string") ids.add(id);
    for (const link of [href, src]) if (typeof link === "string") links.add(link);
  });
  return { ids, links };
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A stray percent sign stands for itself, as it does in a browser.
    return text;
  }
}
