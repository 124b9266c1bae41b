import { underBase } from "../address.ts";
import { copyPathOf } from "../copy-path.ts";
import type { Section } from "../sidebar.ts";
import type { BuiltPage } from "./built-pages.ts";
import { headOf, markdownCopy } from "./markdown-copy.ts";

/** The site as text, by path: a Markdown copy of each page, `llms.txt` and `llms-full.txt`. */
export function textFiles(
  pages: readonly BuiltPage[],
  sidebar: readonly Section[],
  siteUrl: string,
): Map<string, string> {
  const copies = new Map(
    pages
      .filter(({ path }) => path.endsWith("/"))
      .map(({ path, tree }) => [
        path,
        { ...headOf(tree), markdown: markdownCopy(tree, underBase(siteUrl, path)) },
      ]),
  );
  const entry = (path: string): string => {
    const { title = path, description = "" } = copies.get(path) ?? {};
    const url = underBase(siteUrl, copyPathOf(path));
    return `- [${title.replace(/[[\]]/g, "\\$&")}](${url}): ${description}`;
  };
  const pathsOf = ({ items }: Section): string[] => items.map((slug) => `/${slug}/`);

  const home = copies.get("/");
  const index = [
    `# ${home?.title}`,
    `> ${home?.description}`,
    `Each link leads to a page in Markdown, with its code. ${underBase(siteUrl, "/llms-full.txt")} holds them all.`,
    ...sidebar.flatMap((section) => [
      `## ${section.label}`,
      pathsOf(section).map(entry).join("\n"),
    ]),
  ];
  const everything = ["/", ...sidebar.flatMap(pathsOf)].map((path) => copies.get(path)?.markdown);

  return new Map([
    ...Array.from(copies, ([path, { markdown }]) => [copyPathOf(path), markdown] as const),
    ["/llms.txt", `${index.join("\n\n")}\n`],
    ["/llms-full.txt", everything.join("\n")],
  ]);
}
