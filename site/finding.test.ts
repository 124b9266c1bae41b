import { describe, expect, test } from "vitest";
import { hasChromium, openPage } from "./testing/browser.ts";

const SCREENS = { phone: { width: 360, height: 740 }, desktop: { width: 1366, height: 768 } };

/** Headings and checks far down long pages, and a check inside a fold. */
const LINKS = [
  "middleware/#the-trap-routes-run-first",
  "response/#redirect--post-text-truthful",
  "request/#limit-the-size-of-a-body",
  "wire/#wire-streams--abandoned-stream-is-released",
];

describe.skipIf(!hasChromium)("finding a place in the manual", () => {
  test.for(Object.keys(SCREENS))(
    "on a %s, a deep link lands just under the header",
    async (name) => {
      const page = await openPage("/", { viewport: SCREENS[name] });
      const home = page.url();
      for (const link of LINKS) {
        await page.goto(home + link);
        const gap = await page.evaluate(async () => {
          // Whatever is drawn late has moved the page by the third frame.
          for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
          const bars = [...document.querySelectorAll("header.header, .contents-bar")];
          const covered = Math.max(...bars.map((bar) => bar.getBoundingClientRect().bottom));
          return document.querySelector(":target").getBoundingClientRect().top - covered;
        });
        expect.soft(gap, link).toBeGreaterThanOrEqual(0);
        expect.soft(gap, link).toBeLessThan(50);
      }
    },
  );
});
