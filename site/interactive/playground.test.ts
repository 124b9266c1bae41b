import { describe, expect, test } from "vitest";
import { hasChromium, openPage } from "../testing/browser.ts";
import { programOf } from "./playground/go.ts";
import { safeForm, TRAP as TRAP_SETUP } from "./playground/setup.ts";
import { SCREENS, visualProblemsIn } from "./testing/looks.ts";

const settled = (page) => page.locator("vox-playground:defined:not([aria-busy])").waitFor();
const texts = (page, selector) => page.locator(`vox-playground ${selector}`).allTextContents();
const headlines = (page) => texts(page, "[data-findings] strong");
const rows = async (page) => (await texts(page, ".label:not(.built-in) b")).join(" ");
const response = async (page) => (await texts(page, "[data-response]")).join();
const query = (page) => page.evaluate(() => location.search);

async function open(search, options) {
  const page = await openPage(`/playground/${search}`, options);
  await settled(page);
  return page;
}

async function press(page, name, role = "button") {
  await page.locator("vox-playground").getByRole(role, { name }).click();
  await settled(page);
}

const TRAP = ["The route ran before the guard.", "The timer missed the route."];

describe.skipIf(!hasChromium)("the playground", () => {
  test("opens on the trap, and one click mends it and its Go", async () => {
    const page = await open("", { permissions: ["clipboard-read", "clipboard-write"] });
    expect(await headlines(page)).toEqual(TRAP);
    expect(await rows(page)).toBe("route timing guard");
    expect(await response(page)).toMatch(/403 Forbidden\s+Set-Cookie: session=admin/);

    await press(page, "Fix it");
    expect(await headlines(page)).toEqual(["The guard stopped the request."]);
    expect(await texts(page, ".label.unreached b")).toEqual(["route"]);
    expect(await response(page)).not.toContain("Set-Cookie");

    const wrapped = 'app.Get("/admin", chain(timing, guard, route))';
    expect((await texts(page, "[data-go]"))[0]).toContain(wrapped);
    await press(page, "Copy the whole program");
    await expect
      .poll(() => page.evaluate(() => navigator.clipboard.readText()))
      .toBe(programOf(safeForm(TRAP_SETUP)));

    await press(page, "right", "radio");
    expect(await headlines(page)).toContain("The timer covers the route.");
    expect(await query(page)).toBe("?wrap=yes&token=right");

    await press(page, "Start again");
    expect([await headlines(page), await query(page)]).toEqual([TRAP, ""]);
  });

  test("is edited by keyboard, and its address brings the same chain and step back", async () => {
    const page = await open("?token=right");
    await press(page, "Vox 0.5", "radio");
    await press(page, "Remove timing");
    await page.getByRole("button", { name: "Add logger" }).press("Enter");
    await page.keyboard.press("Shift+Tab");
    await page.keyboard.press("Enter");
    await settled(page);
    expect(await page.locator(":focus").getAttribute("aria-label")).toBe("Move logger down");
    await page.getByRole("slider").press("ArrowLeft");
    expect(await query(page)).toBe("?chain=guard,logger,route&order=onion&token=right&step=9");

    await page.reload();
    await settled(page);
    expect(await rows(page)).toBe("guard logger route");
    expect(await page.getByRole("radio", { name: "Vox 0.5" }).isChecked()).toBe(true);
    expect(await texts(page, "[data-narration]")).toEqual([
      "Step 9 of 10. respond sends 200, then returns.",
    ]);
  });

  test("steps in and back out, with the response as it stands", async () => {
    const page = await open("");
    await press(page, "Step through");
    expect(await response(page)).toMatch(/no status yet\s*$/);
    for (let step = 1; step < 4; step++) await press(page, "Next");
    expect(await response(page)).toMatch(/no status yet\s+Set-Cookie.*Welcome in/s);
    await page.locator('.dot[data-step="8"]').click();
    expect(await response(page)).toMatch(/so far.*403.*Set-Cookie.*shall not pass/s);
    await press(page, /^Back$/);
    expect(await page.locator(".dot.now").getAttribute("data-step")).toBe("7");
  });

  test("a bad address or path gets a message, and markup in either stays text", async () => {
    const page = await open("?chain=<img src=x>");
    expect((await texts(page, "[data-notice]"))[0]).toMatch(/cannot be read.*not "<img src=x>"/);
    expect(await headlines(page)).toEqual(TRAP);
    expect(await page.locator("vox-playground img").count()).toBe(0);

    await press(page, "Add logger");
    await page.getByRole("textbox", { name: "Path" }).fill("/<img/src=x>");
    await press(page, "Send");
    expect(await response(page)).toContain("GET /<img/src=x> 403");
    expect(await page.locator("vox-playground img").count()).toBe(0);

    await page.getByRole("textbox", { name: "Path" }).fill("admin");
    await press(page, "Send");
    expect((await texts(page, "#vox-path-error"))[0]).toContain('must start with "/"');
  });

  test("each chain that the page links to can be read", async () => {
    const page = await open("");
    const links = await page
      .locator('main a[href*="/playground/?"]')
      .evaluateAll((found) => found.map(({ href }) => href));
    const found = [];
    for (const link of links) {
      await page.goto(link);
      await settled(page);
      found.push((await headlines(page)).at(-1));
    }
    expect(found).toEqual([
      "The timer covers the route.",
      "The guard stopped the request.",
      "The guard never ran.",
      "The fallback answered.",
    ]);
  });

  test.each(SCREENS)(
    "its longest chain, halfway, has no visual problem in $colorScheme",
    async (screen) => {
      const all = "chain=logger,timing,guard,route,fallback";
      const page = await open(`?${all}&wrap=yes&token=right&step=7`, screen);
      expect(await visualProblemsIn(page, "vox-playground")).toEqual([]);
    },
  );

  test("without JavaScript it shows the trap, and no control", async () => {
    const page = await openPage("/playground/", { javaScriptEnabled: false });
    expect(await headlines(page)).toEqual(TRAP);
    expect(await page.locator("vox-playground .vox-trace").isVisible()).toBe(true);
    expect(await page.locator("vox-playground :is(button, input):visible").count()).toBe(0);
  });
});
