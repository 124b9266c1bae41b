import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadManual } from "../conformance/suite/manual/load.ts";
import { sidebarOf } from "./sidebar.ts";
import { hasChromium, openPage } from "./testing/browser.ts";

const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());
const selectedTabs = async (page) =>
  (await page.locator(".example [role=tab][aria-selected=true]").allTextContents()).map((label) =>
    label.trim(),
  );
const FOLDED = "terminate-early--missing-token-refused";
const foldAround = (page) => page.locator(`.checks:has(#${FOLDED}) > summary`);

describe.skipIf(!hasChromium)("reading the manual", () => {
  test("tabs stay in step, by keyboard and across pages", async () => {
    const page = await openPage("/middleware/");
    const before = await selectedTabs(page);
    expect(before.length).toBeGreaterThan(1);
    expect(new Set(before)).toEqual(new Set(["Go"]));

    await page.getByRole("tab", { name: "Go" }).first().press("ArrowRight");
    expect(await selectedTabs(page)).toEqual(before.map(() => "TypeScript"));
    expect(await page.locator(".example pre[data-language=go]:visible").count()).toBe(0);

    await page.locator(".sidebar-content").getByRole("link", { name: "The basics" }).click();
    await page.waitForURL("**/usage/");
    expect(new Set(await selectedTabs(page))).toEqual(new Set(["TypeScript"]));
  });

  test("copy gives the whole program, while the page shows an excerpt", async () => {
    const page = await openPage("/middleware/", CLIPBOARD);
    const example = page.locator('[data-example="terminate-early"].example').first();
    const copy = () => example.getByRole("button", { name: "Copy to clipboard" }).click();

    const main = example.locator(".ec-line", { hasText: "func main()" });
    expect(await main.isVisible()).toBe(false);
    await copy();
    const go = readFileSync("examples/terminate-early/main.go", "utf8");
    await expect.poll(() => clipboard(page)).toBe(go.trimEnd());
    await example.getByLabel("Whole program").check();
    expect(await main.isVisible()).toBe(true);

    await example.getByRole("tab", { name: "TypeScript" }).click();
    await copy();
    await expect
      .poll(() => clipboard(page))
      .toMatch(/^import .* "vox-conformance\/reference";.*await app\.run\("localhost:3000"\);$/s);
  });

  test("where Vox has a bug, its measured answer comes first, unless TypeScript is chosen", async () => {
    const page = await openPage("/response/#response-headers--html-not-guessed");
    const responses = () =>
      page.locator(":target .exchanges pre:not(.request):visible").allInnerTexts();
    const expected = expect.stringContaining("Content-Type: text/plain");
    expect(await responses()).toEqual([
      "HTTP/1.1 200 OK\nContent-Type: text/html; charset=utf-8\n\n<script>alert(1)</script>",
      expected,
    ]);
    await page.getByRole("tab", { name: "TypeScript" }).first().click();
    expect(await responses()).toEqual([expected]);
  });

  test("a dropped connection and a held stream are shown as Vox's answers too", async () => {
    const page = await openPage("/middleware/#uncaught-error--answered-with-500");
    expect(await page.locator(":target .on-vox").allInnerTexts()).toEqual([
      expect.stringContaining("closed the connection"),
    ]);
    await page.goto(
      new URL("../wire/#wire-streams--abandoned-stream-is-released", page.url()).href,
    );
    expect(await page.locator(":target .check-fault").innerText()).toMatch(/still held.*running/s);
  });

  test("a learner sees no level, id, profile or verdict of another framework", async () => {
    const page = await openPage("/");
    const home = page.url();
    const ids = loadManual().checks.map(({ id }) => id);
    for (const slug of [
      "",
      "known-issues/",
      ...sidebarOf(".")[0].items.map((item) => `${item}/`),
    ]) {
      await page.goto(home + slug);
      await page
        .locator("details.check, details.checks")
        .evaluateAll((folds) => folds.map((fold) => fold.setAttribute("open", "")));
      const text = await page.locator("main").innerText();
      expect
        .soft(text, slug)
        .not.toMatch(/\b(MUST|SHOULD|MAY)\b|(vox|onion) profile|(Passes|Differs) on /);
      expect
        .soft(
          ids.filter((id) => text.includes(id)),
          slug,
        )
        .toEqual([]);
    }
  });

  test("a check offers its curl command", async () => {
    const page = await openPage("/middleware/#terminate-early--wrong-token-refused", CLIPBOARD);
    const curl = page.locator("#terminate-early--wrong-token-refused .curl");
    await curl.locator("summary").click();
    await curl.getByRole("button", { name: "Copy" }).click();
    await expect
      .poll(() => clipboard(page))
      .toBe(
        "curl -i http://localhost:3000/ -H 'X-API-Token: guess' -H 'X-Conformance-Example: terminate-early'",
      );
  });

  test("a terminal session is copied without its prompts and output", async () => {
    const page = await openPage("/recipes/jwt/", CLIPBOARD);
    const block = page.locator("figure:has(pre[data-language=console])").first();
    expect(await block.textContent()).toMatch(/\$ .*HTTP\/1\.1/s);
    await block.getByRole("button", { name: "Copy to clipboard" }).click();
    await expect.poll(() => clipboard(page)).toContain("curl ");
    expect(await clipboard(page)).not.toMatch(/^\$ |HTTP\/1\.1/m);
  });

  test("a folded check opens by keyboard, and when it is linked to", async () => {
    const page = await openPage("/middleware/");
    const request = page.locator(`#${FOLDED} .request`).first();
    const summary = page.locator(`#${FOLDED} > summary`);
    await foldAround(page).press("Enter");
    expect(await request.isVisible()).toBe(false);
    await summary.press("Enter");
    expect(await request.isVisible()).toBe(true);
    await summary.press("Enter");
    expect(await request.isVisible()).toBe(false);

    await page.goto(`${page.url()}#${FOLDED}`);
    await request.waitFor();
    await page.reload();
    await request.waitFor();
  });

  test("on a phone, the contents lead to a heading and then name it", async () => {
    const page = await openPage("/middleware/", { viewport: { width: 360, height: 740 } });
    const bar = page.locator(".contents-bar");
    const link = bar.locator("a").nth(4);
    await bar.locator("summary").click();
    await link.click();
    await expect
      .poll(() => bar.locator("summary span").textContent())
      .toBe(await link.textContent());
    expect(await link.isVisible()).toBe(false);
    const { y } = await page.locator(await link.getAttribute("href")).boundingBox();
    expect(y).toBeGreaterThan(100);
    expect(y).toBeLessThan(150);
  });

  test("without JavaScript, both languages and every exchange can be read", async () => {
    const page = await openPage("/middleware/", { javaScriptEnabled: false });
    const example = page.locator(".example").first();
    expect(await example.locator("pre:visible").count()).toBe(2);
    await foldAround(page).press("Enter");
    await page.locator(`#${FOLDED} > summary`).press("Enter");
    expect(await page.locator(`#${FOLDED} .response`).first().isVisible()).toBe(true);
  });

  test("on a phone, no code scrolls sideways or lies under a copy button", async () => {
    const page = await openPage("/", { viewport: { width: 360, height: 740 }, hasTouch: true });
    for (const path of ["middleware/", "../conformance/probe/"]) {
      await page.goto(new URL(path, page.url()).href);
      const spoiled = await page.locator("figure.frame:visible").evaluateAll((frames) =>
        frames.flatMap((frame) => {
          const pre = frame.querySelector("pre");
          const button = frame.querySelector(".copy button").getBoundingClientRect();
          const texts = document.createTreeWalker(pre, NodeFilter.SHOW_TEXT);
          const range = document.createRange();
          let covered = false;
          while (texts.nextNode()) {
            range.selectNode(texts.currentNode);
            // A space at the end of a wrapped line hangs past it, by one character.
            covered ||= [...range.getClientRects()].some(
              (box) => box.right > button.left + 8 && box.top < button.bottom - 2,
            );
          }
          return covered || pre.scrollWidth > pre.clientWidth ? pre.textContent : [];
        }),
      );
      expect(spoiled, path).toEqual([]);
    }
  });

  test("the home page shows Go and leads to the start, on its first screen", async () => {
    const page = await openPage("/", { viewport: { width: 1366, height: 768 } });
    const { y, height } = await page.locator("pre[data-language=go]").boundingBox();
    expect(y + height).toBeLessThan(768);
    await page.locator("main").getByRole("link", { name: "Get started" }).click();
    await page.waitForURL("**/some/manual/start/");
  });
});
