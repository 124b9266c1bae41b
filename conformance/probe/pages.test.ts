import { readFileSync } from "node:fs";
import Slugger from "github-slugger";
import { expect, test } from "vitest";
import { WAIT_LIMITS } from "./client/rate-limit.ts";
import { GUEST_PAGES } from "./context/guest.ts";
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

test("the pages state the longest waits, and each place where a CSRF token is looked for", () => {
  const { onceMs, inAllMs } = WAIT_LIMITS;
  expect(readPage("/conformance/probe/")).toMatch(
    new RegExp(`up to ${onceMs / 1000} seconds,\\s+and up to ${inAllMs / 1000} seconds`),
  );
  for (const path of GUEST_PAGES)
    expect(readPage("/conformance/probe-rules/")).toContain(`\`${path}\``);
});

test("the probe's page states the limits on requests", () => {
  const { withNoFlags, withFlags, eachRoute } = REQUEST_LIMITS;
  expect(readPage("/conformance/probe/")).toContain(
    `At most ${withNoFlags} requests with no flags. With flags, at most ${withFlags}, and ${eachRoute} more for each route.`,
  );
});
