import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { findChromium } from "./chromium.ts";
import { builtSite } from "./site.ts";

const executablePath = findChromium();

/** Whether browser tests can run: `describe.skipIf(!hasChromium)`. In CI, no Chromium is an error. */
export const hasChromium = executablePath !== undefined;

if (!hasChromium) {
  const missing = "Chromium is neither on the PATH nor at CHROMIUM_PATH";
  if (process.env.CI === "true") throw new Error(`${missing}, and CI may not skip its tests.`);
  console.warn(`${missing}, so the browser tests in this file are skipped.`);
}

const site = hasChromium ? await builtSite() : undefined;
let browser;
afterAll(async () => (await browser)?.close());

/**
 * Opens a path such as `/middleware/` in a fresh profile, for the length of one test. `options` are
 * those of Playwright's `newContext`. The test fails if the page logs an error, throws, or asks
 * another origin for anything; such a request is never sent.
 */
export async function openPage(path, options = {}) {
  browser ??= chromium.launch({ executablePath });
  const context = await (await browser).newContext(options);
  context.setDefaultTimeout(45_000);
  const page = await context.newPage();

  const problems = [];
  const { origin } = new URL(site.url("/"));
  page.on("pageerror", (error) => problems.push(`uncaught: ${error.message}`));
  page.on("console", (message) => {
    if (message.type() !== "error") return;
    problems.push(`console: ${message.text()} (${message.location().url})`);
  });
  await context.route(
    (url) => url.origin !== origin,
    (route) => {
      problems.push(`another origin: ${route.request().url()}`);
      return route.abort();
    },
  );
  onTestFinished(async () => {
    const seen = [...problems];
    await context.close();
    expect(seen).toEqual([]);
  });

  await page.goto(site.url(path));
  return page;
}
