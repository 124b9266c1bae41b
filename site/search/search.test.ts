import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { RULES } from "../../conformance/probe/rules/index.ts";
import { loadManual } from "../../conformance/suite/manual/load.ts";
import { hasChromium, openPage } from "../testing/browser.ts";
import { builtSite } from "../testing/site.ts";

const site = await builtSite();

/** Each query, with the page that must come first. */
const SEARCHES = {
  auth: "/middleware/",
  authentication: "/middleware/",
  "protect route": "/middleware/",
  cookie: "/response/",
  redirect: "/response/",
  gin: "/comparison/",
  install: "/start/",
  express: "/comparison/",
  jwt: "/recipes/jwt/",
  database: "/recipes/database/",
  websocket: "/recipes/websocket/",
  templates: "/recipes/templates/",
  "route groups": "/recipes/route-groups/",
  cache: "/recipes/cache/",
  cors: "/recipes/cors/",
  session: "/recipes/session/",
  upload: "/recipes/uploads/",
  "terminate-early/wrong-token-refused": "/middleware/",
  "decode-json/type-ignores-case": "/request/",
};

test.skipIf(!hasChromium)("a search gives the right page first, and leads there", async () => {
  const page = await openPage("/");
  await page.getByRole("button", { name: "Search" }).click();
  const first = page.locator(".pagefind-ui__result-inner > .pagefind-ui__result-title a").first();
  const found = {};
  for (const query of Object.keys(SEARCHES)) {
    await page.locator("dialog input").fill("");
    await first.waitFor({ state: "detached" });
    await page.locator("dialog input").fill(query);
    // A result is a placeholder until it has loaded, and the second may load before the first.
    const link = page.locator(".pagefind-ui__result").first().locator("a").first();
    found[query] = (await link.evaluate(({ href }) => href)).replace(site.url("/"), "/");
  }
  expect(found).toEqual(SEARCHES);
  expect(await page.locator(".pagefind-ui__result-tag:visible").count()).toBe(0);

  await first.click();
  await page.waitForURL(site.url(Object.values(SEARCHES).at(-1)));
});

test("the text that excerpts are cut from holds no id and no raw exchange", () => {
  const ids = [...loadManual().checks, ...RULES].map(({ id }) => id);
  const folder = join(site.folder, "pagefind/fragment");
  const pages = readdirSync(folder).map((name) => {
    const text = gunzipSync(readFileSync(join(folder, name))).toString();
    return JSON.parse(text.slice(text.indexOf("{")));
  });
  expect(pages.find(({ url }) => url === "/middleware/").content).toContain("ctx.Next()");

  const shown = pages.flatMap(({ url, content }) =>
    [
      ...ids.filter((id) => content.includes(id)),
      ...(content.match(/\S+ \/\S* HTTP\/1\.\d|HTTP\/1\.\d \d{3}/g) ?? []),
    ].map((text) => `${url}: ${text}`),
  );
  expect(shown).toEqual([]);
});
