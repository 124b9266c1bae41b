import { readFileSync } from "node:fs";
import Slugger from "github-slugger";
import { expect, test } from "vitest";
import { REQUEST_LIMITS } from "./plan.ts";
import { RULES } from "./rules/index.ts";

const readPage = (path) =>
  readFileSync(new URL(`../../site/content/docs${path.slice(0, -1)}.mdx`, import.meta.url), "utf8");

test.each([...new Set(RULES.map(({ page }) => page))])("%s exists", (link) => {
  const [path, anchor] = link.split("#");
  const slugger = new Slugger();
  const headings = readPage(path).match(/(?<=^#+ ).*/gm);
  expect(headings.map((heading) => slugger.slug(heading))).toContain(anchor);
});

test("the reference page lists each check", () => {
  const page = readPage("/conformance/probe-rules/");
  const rows = page.matchAll(/^\| `([\w/-]+)` \| (MUST|SHOULD) \|.*\| (.*) \|$/gm);
  expect(Array.from(rows, (row) => row.slice(1)).sort()).toEqual(
    RULES.map(({ id, level, sentence }) => [id, level, sentence]).sort(),
  );
});

test("the probe's page states the limits on requests", () => {
  const { withNoFlags, withFlags, eachRoute } = REQUEST_LIMITS;
  expect(readPage("/conformance/probe/")).toContain(
    `At most ${withNoFlags} requests with no flags. With flags, at most ${withFlags}, and ${eachRoute} more for each route.`,
  );
});
