import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { XMLParser } from "fast-xml-parser";
import { fromHtml } from "hast-util-from-html";
import { selectAll } from "hast-util-select";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { ROOT } from "../testing/build.ts";
import { builtSite } from "../testing/site.ts";
import { ENTRIES_FOLDER } from "./entry.ts";
import { feedOf } from "./feed.ts";

const site = await builtSite();
const names = readdirSync(join(ROOT, ENTRIES_FOLDER))
  .map((file) => file.replace(/\.mdx$/, ""))
  .sort()
  .reverse();
const { channel } = new XMLParser().parse(site.read("/changelog/rss.xml"), true).rss;

test("the feed has each entry, newest first, on its own day and under the site's path", () => {
  expect(channel.link).toBe(site.url("/changelog/"));
  expect(channel.item.map(({ link, pubDate }) => [link, new Date(pubDate)])).toEqual(
    names.map((name) => [site.url(`/changelog/#${name}`), new Date(name.slice(0, 10))]),
  );
});

test("each entry is on the page and in its Markdown copy", () => {
  for (const name of names) expect(site.read("/changelog/")).toContain(`id="${name}"`);
  for (const { title } of channel.item) expect(site.read("/changelog.md")).toContain(`## ${title}`);
  expect(site.read("/llms.txt")).toContain(site.url("/changelog.md"));
});

test("the contents lead to each entry", () => {
  const links = selectAll(".changelog-contents a", fromHtml(site.read("/changelog/")));
  expect(links.map(({ properties }) => properties.href)).toEqual(names.map((name) => `#${name}`));
});

test.for(["/middleware/", "/request/", "/run/", "/usage/"])(
  "%s starts with links to its own revisions",
  (path) => {
    const own = names.filter((name) =>
      parse(
        readFileSync(join(ROOT, ENTRIES_FOLDER, `${name}.mdx`), "utf8").split("---\n")[1],
      ).pages.includes(path),
    );
    const links = selectAll(
      ".sl-markdown-content > .revisions:first-child a",
      fromHtml(site.read(path)),
    );
    expect(own).not.toEqual([]);
    expect(links.map(({ properties }) => properties.href.split("#")[1])).toEqual(own);
  },
);

test("the Markdown copy keeps a diff's signs, and both answers", () => {
  const copy = site.read("/changelog.md");
  expect(copy).toMatch(/^-\s*log\.Fatal\(.*, nil\)\)\n\+\s*log\.Fatal/m);
  expect(copy).toMatch(/too many arguments.*HTTP\/1\.1 200 OK/s);
});

test("the page and the feed link to the check that guards a change", () => {
  const check = site.url("/middleware/#terminate-early--valid-token-passes");
  expect(site.read("/changelog.md")).toContain(check);
  expect(channel.item.at(-1).description).toContain(`href="${check}"`);
});

test("the page tells a feed reader where the feed is", () => {
  const { pathname } = new URL(site.url("/changelog/rss.xml"));
  expect(site.read("/changelog/")).toMatch(
    new RegExp(`<link [^>]*type="application/rss\\+xml"[^>]* href="${pathname}"`),
  );
});

test("markup in a summary stays text in a feed reader", () => {
  const entry = { name: "a", summary: "Use <any>.", pages: [], checks: [], removed: [] };
  const [item] = feedOf([entry], "https://example.com/").items;
  expect(item.description).toBe("<p>Use &lt;any&gt;.</p>");
});
