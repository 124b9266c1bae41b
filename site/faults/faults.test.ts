import { describe, expect, test } from "vitest";
import { RULES } from "../../conformance/probe/rules/index.ts";
import { countFaults, loadGallery } from "../../proof/faults/gallery.ts";
import { hasChromium, openPage } from "../testing/browser.ts";

const faults = [...(await loadGallery()).values()].flat();
const names = (some) => some.map(({ name }) => name).sort();

describe.skipIf(!hasChromium)("the troubleshooting guide", () => {
  /** The entries that are in view: a fault by its name, and a rule of the probe by its id. */
  const find = async (page, query) => {
    await page.getByLabel("What do you see?").fill(query);
    const found = await page.evaluate(() =>
      [...document.querySelectorAll(".fault")]
        .filter((entry) => entry.checkVisibility())
        .map((entry) => entry.id || entry.querySelector("code").textContent),
    );
    return found.sort();
  };

  test("lists every fault, and narrows to those that a failed check points at", async () => {
    const id = "terminate-early/wrong-token-refused";
    const page = await openPage("/conformance/faults/");
    expect(await find(page, "")).toEqual([...names(faults), ...RULES.map(({ id }) => id)].sort());
    const { framework, examples } = countFaults(faults);
    expect(await page.locator("main").textContent()).toContain(
      `In ${framework} the mistake is in the TypeScript twin, and in ${examples} it`,
    );

    const caught = names(faults.filter(({ caughtBy }) => caughtBy.includes(id)));
    expect(await find(page, `✗ ${id} MUST`)).toEqual(caught);
    expect(await find(page, id)).toEqual(caught);

    const first = page.locator(".fault:visible").first();
    await first.locator("summary").click();
    await first.getByRole("link", { name: id }).click();
    await page.locator("#terminate-early--wrong-token-refused:target").waitFor();
  });

  test("finds Go's words and the probe's ids, and says so when nothing matches", async () => {
    const page = await openPage("/conformance/faults/");
    expect(await find(page, "panic:")).toContain("error-message-sent-to-client");
    expect(await find(page, "panic")).not.toContain("guard-matches-prefix");
    expect(await find(page, "Authentication")).toContain("guard-matches-prefix");

    const id = "guard/no-other-spelling";
    expect(await find(page, `${id}@GET:/orders/{id}`)).toEqual([id]);
    const fix = page.locator(".fault:visible").getByRole("link");
    expect(await fix.getAttribute("href")).toContain(RULES.find((rule) => rule.id === id).page);

    expect(await find(page, "<b>qzqz</b>")).toEqual([]);
    expect(await page.locator(".faults [role=status]").innerText()).toMatch(/^No entry/);
    expect(await page.locator(".faults h2:visible").count()).toBe(0);
  });
});
