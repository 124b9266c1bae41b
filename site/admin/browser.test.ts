import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { axeViolations } from "../testing/axe.ts";
import { hasChromium, launchChromium } from "../testing/launch.ts";
import { languages, useAdmin } from "./testing/admins.ts";

describe.skipIf(!hasChromium).each(languages)("the admin in %s, in a browser", (language) => {
  const start = useAdmin(language, "memory");

  async function openAdmin(options, headers = {}) {
    const { origin, always } = await start();
    const extraHTTPHeaders = { ...always, ...headers };
    const browser = await launchChromium();
    const context = await browser.newContext({ baseURL: origin, extraHTTPHeaders, ...options });
    onTestFinished(() => context.close());
    return context.newPage();
  }

  test("can be used from start to end by keyboard, with no script", async () => {
    const page = await openAdmin({ javaScriptEnabled: false });
    const submit = (key = "Enter") =>
      Promise.all([page.waitForEvent("load"), page.keyboard.press(key)]);
    const press = async (role, name) => {
      await page.getByRole(role, { name, exact: true }).focus();
      await submit();
    };
    const titles = () => page.getByRole("rowheader").allInnerTexts();

    await page.goto("/");
    await page.getByLabel("User name").fill("eddie");
    await page.keyboard.press("Tab");
    await page.keyboard.type("not-a-secret");
    await submit();
    expect(await titles()).toHaveLength(10);

    await page.getByLabel("Search").fill("towel");
    await submit();
    await press("link", "Title");
    expect(await titles()).toEqual(["Folding a towel", "Softening new towels", "The travel towel"]);

    await press("link", "Folding a towel");
    await page.getByLabel("Title").fill('-1 towel, "café"');
    await submit();
    expect(await page.getByRole("status").innerText()).toBe("Saved.");
    expect(await titles()).toEqual([
      '-1 towel, "café"',
      "Softening new towels",
      "The travel towel",
    ]);

    await page.getByLabel("Select Softening new towels").press("Space");
    await press("button", "Move to trash");
    await press("link", "The travel towel");
    await press("button", "Move to trash");
    await press("link", "Trash");
    expect(await titles()).toEqual(["Softening new towels", "The travel towel"]);

    await page.getByLabel("Select The travel towel").press("Space");
    await press("button", "Restore");
    await press("link", "Leave the trash");
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("link", { name: "Export CSV" }).press("Enter"),
    ]);
    expect(download.suggestedFilename()).toBe("posts.csv");
    expect((await text(await download.createReadStream())).split("\n")).toEqual([
      "Title,Body,Topic,Status,Author,Created",
      `"'-1 towel, ""café""","In thirds, then in half.",guide,published,eddie,2026-03-17`,
      "The travel towel,It fits in a pocket.,release,published,ada,2026-08-29",
      "",
    ]);

    await press("button", "Sign out");
    await page.goto("/admin/posts");
    expect(await page.title()).toBe("Sign in · Admin");
  });

  test("passes axe, and fits a phone", async () => {
    const page = await openAdmin({}, { Cookie: "__Host-session=ada" });
    const looks = [
      ["/admin/posts?sort=title", 1100, "light"],
      ["/admin/posts", 320, "dark"],
      ["/admin/users/1", 320, "light"],
      ["/admin/products", 320, "light"],
      ["/admin/products/1", 1100, "dark"],
      ["/admin/roles/2", 320, "light"],
      ["/admin/login", 320, "dark"],
    ];
    for (const [path, width, colorScheme] of looks) {
      await page.setViewportSize({ width, height: 800 });
      await page.emulateMedia({ colorScheme });
      await page.goto(path);
      expect(await page.evaluate(() => document.styleSheets[0].cssRules.length)).toBeGreaterThan(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(width);
      expect(await axeViolations(page), path).toEqual([]);
    }
  });
});
