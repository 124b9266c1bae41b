import { describe, expect, test } from "vitest";
import { colourViolations, structureViolations } from "./testing/axe.ts";
import { hasChromium, openPage } from "./testing/browser.ts";
import { builtSite } from "./testing/site.ts";

const paths = hasChromium ? (await builtSite()).paths : ["/"];

/** Opens every fold, and draws what the browser would leave until it is scrolled to. */
async function unfold(page) {
  await page.addStyleTag({ content: "* { content-visibility: visible !important }" });
  await page.evaluate(() => {
    for (const fold of document.querySelectorAll("main details")) fold.open = true;
  });
}

// Opening a page also fails the test on a console error or a request to another origin.
describe.skipIf(!hasChromium)("with everything unfolded", () => {
  test.for(paths)("%s fits 360 px, and axe passes it in both themes", async (path) => {
    const viewport = { width: 360, height: 740 };
    const page = await openPage(path, { colorScheme: "dark", reducedMotion: "reduce", viewport });
    const theme = () => page.evaluate(() => document.documentElement.dataset.theme);
    await unfold(page);

    expect(await theme()).toBe("dark");
    expect.soft(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect.soft(await structureViolations(page, ["scrollable-region-focusable"])).toEqual([]);

    await page.setViewportSize({ width: 1280, height: 800 });
    expect.soft(await colourViolations(page), "dark").toEqual([]);

    await page.locator("header starlight-theme-select select").selectOption("light");
    expect(await theme()).toBe("light");
    expect.soft(await colourViolations(page), "light").toEqual([]);
    expect.soft(await structureViolations(page)).toEqual([]);
  });

  test("one faint word among thousands is found", async () => {
    const page = await openPage("/middleware/");
    await unfold(page);
    await page
      .locator(".response b")
      .last()
      .evaluate((word) => {
        word.style.color = "#ddd";
      });
    expect(await colourViolations(page)).toEqual([expect.stringMatching(/^color-contrast: <b/)]);
  });
});
