import { expect, onTestFinished } from "vitest";
import { hasChromium, launchChromium } from "./launch.ts";
import { builtSite } from "./site.ts";

export { hasChromium };

const site = hasChromium ? await builtSite() : undefined;

/**
 * Opens a path such as `/middleware/` in a fresh profile, for the length of one test. `options` are
 * those of Playwright's `newContext`. The test fails if the page logs an error, throws, or asks
 * another origin for anything; such a request is never sent.
 */
export async function openPage(path, options = {}) {
  const context = await (await launchChromium()).newContext(options);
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
