import { expect, test } from "vitest";
import { loadManual } from "../../conformance/suite/manual/load.ts";
import { readPage } from "../../conformance/suite/manual/page.ts";
import { readBlocks } from "../../conformance/text/markdown.ts";
import { copyPathOf } from "../copy-path.ts";
import { readExample, readSource } from "../examples/files.ts";
import { ROOT } from "../testing/build.ts";
import { builtSite } from "../testing/site.ts";

const site = await builtSite();
const pages = site.paths.filter((path) => path !== "/404.html");

test("the sitemap and llms.txt list every page at the configured address", () => {
  const listed = Array.from(site.read("/sitemap-0.xml").matchAll(/<loc>(.*?)</g), ([, url]) => url);
  expect(listed.sort()).toEqual(pages.map(site.url).sort());

  const index = site.read("/llms.txt");
  for (const path of pages.filter((path) => path !== "/")) {
    expect(index).toContain(`](${site.url(copyPathOf(path))}): `);
    expect(site.read("/llms-full.txt")).toContain(site.read(copyPathOf(path)));
  }
});

test("a page's Markdown copy holds the programs of its examples, whole", () => {
  const shown = pages.flatMap((path) =>
    Array.from(
      site.read(path).matchAll(/class="example" data-example="(.*?)"(?: data-file="(.*?)")?/g),
      ([, id, file]) => [path, id, file],
    ),
  );
  expect(shown.length).toBeGreaterThan(0);
  for (const [path, id, file] of shown) {
    const blocks = readBlocks(site.read(copyPathOf(path)), "md").map(({ text }) => `${text}\n`);
    const { go, typescript } = readExample(ROOT, id, file);
    expect(blocks, `${id} in ${path}`).toEqual(expect.arrayContaining([go, typescript]));
  }
});

test("a page's Markdown copy holds its checks, as the kit would read them", () => {
  const brief = ({ id, level, exchanges }) => ({
    id,
    level,
    exchanges: exchanges.map(({ request, response }) => [request, response]),
  });
  for (const [path, checks] of Map.groupBy(loadManual().checks, (check) => check.path)) {
    const copy = readPage("copy.md", site.read(copyPathOf(path)));
    expect(copy.checks.map(brief)).toEqual(checks.map(brief));
  }
});

test("a page's Markdown copy says what Vox answers where it has a bug", () => {
  expect(site.read(copyPathOf("/response/"))).toMatch(
    /Vox 0\.6\.0 answers GET \/echo\S+ with this instead:\n\n```text\n.*\nContent-Type: text\/html/,
  );
});

test("a page links to its source in the configured repository", () => {
  expect(site.read("/middleware/")).toContain(
    'href="https://example.com/owner/name/edit/main/site/content/docs/middleware.mdx"',
  );
});

test("no page offers `npx conformance`, which would fetch a stranger's package", () => {
  const offering = pages.filter((path) =>
    readBlocks(site.read(copyPathOf(path)), "md").some(({ text }) =>
      /npx conformance\b/.test(text),
    ),
  );
  // A contributor works in the checkout, where the command is ours.
  expect(offering.filter((path) => path !== "/contributing/")).toEqual([]);
});

test("the first program has the route whose response the home page shows", () => {
  const route = /\tapp\.Get\(.*?\}\)\n/s.exec(readSource(ROOT, "site/snippets/start/main.go"))[0];
  expect(readExample(ROOT, "first-app").go).toContain(route);
});
