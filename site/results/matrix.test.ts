import { describe, expect, test } from "vitest";
import { loadManual } from "../../conformance/suite/manual/load.ts";
import { hasChromium, openPage } from "../testing/browser.ts";
import { MARKED_UP_CHECK, MARKUP } from "../testing/results.ts";

const { checks } = loadManual();
const { anchor } = checks.find(({ id }) => id === MARKED_UP_CHECK);

describe.skipIf(!hasChromium)("the matrix", () => {
  test("opens on the checks where frameworks differ, and can list them all", async () => {
    const page = await openPage("/conformance/matrix/");
    const shown = () =>
      page.locator(".matrix tbody:visible").evaluateAll((rows) =>
        rows.map((row) => ({
          id: row.id,
          optional: row.querySelector(".level").textContent === "MAY",
          verdicts: Array.from(row.rows[0].querySelectorAll("td"), (cell) => cell.textContent),
        })),
      );
    const atFirst = await shown();
    await page.getByLabel("Differences only").uncheck();
    const all = await shown();
    expect(all.map(({ id }) => id)).toEqual(checks.map((check) => check.anchor));

    const differing = all.filter(({ verdicts, optional }) => {
      const telling = verdicts.filter(
        (word) => !["not run", "stale"].includes(word) && (optional || word !== "skip"),
      );
      return new Set(telling).size > 1;
    });
    expect(differing.map(({ id }) => id)).toContain(anchor);
    expect(differing.length).toBeLessThan(all.length);
    expect(atFirst).toEqual(differing);

    const alike = all.find((row) => !differing.includes(row));
    await page.getByLabel("Differences only").check();
    await page.goto(`${page.url()}#${alike.id}`);
    expect(await shown()).toContainEqual(alike);
  });

  test("a failure opens to actual against expected, and a server's markup stays text", async () => {
    const page = await openPage("/conformance/matrix/");
    const failure = page.locator(`#${anchor} .failure`, { hasText: "<i>x</i>" });
    expect(await failure.locator(".actual").isVisible()).toBe(false);
    await failure.locator("summary").click();
    expect(await failure.locator(".expected").innerText()).toBe('"You shall not pass!"');
    expect(await failure.locator(".actual").innerText()).toBe(`"${MARKUP}"`);
    expect(await page.locator("[data-target=marked-up]").innerText()).toContain(MARKUP);
    expect(await page.locator("main :is(img, i)").count()).toBe(0);
  });

  test("a report's link opens a check's level, id and verdicts, which lead to its row", async () => {
    const page = await openPage(`/middleware/#${anchor}`);
    expect(await page.locator(`#${anchor} .tested`).innerText()).toMatch(
      /^Tested on Vox 0\.6\.0.*wrong-token-refused.*MUST.*Passes on .*TypeScript twin.*Fails on .*<i>x<\/i>/s,
    );
    await page.locator(`#${anchor}`).getByRole("link", { name: "Compare them" }).click();
    await page.locator(`#${anchor} .failure .actual`).last().waitFor();
  });

  test("names the commit of Vox, and counts a difference apart from a failure", async () => {
    const page = await openPage("/conformance/matrix/");
    const card = (id) => page.locator(`[data-target="${id}"]`).innerText();
    expect(await card("vox-0.6.0")).toMatch(/Commit [\da-f]{7}\b/);
    expect(await card("hono")).toMatch(/\d+ pass\s+\d+ differ\s+\d+ fail\b/);
    const row = page.locator("#cookies--deleted-by-max-age");
    expect(await row.locator("td.differs").allInnerTexts()).toEqual(["differs"]);
    expect(await row.locator("td.failed").count()).toBe(0);
  });
});
