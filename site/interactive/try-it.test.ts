import { describe, expect, test } from "vitest";
import { loadManual } from "../../conformance/suite/manual/load.ts";
import { hasChromium, openPage } from "../testing/browser.ts";
import { SCREENS, visualProblemsIn } from "./testing/looks.ts";
import { offerFor } from "./try-it/offer.ts";

const { checks } = loadManual();
const MARKUP = "<img src=x onerror=alert(1)>";

const verdictFor = (check) =>
  expect.stringContaining(
    offerFor(check, "").compared ? "That matches the expected" : "not compared",
  );

async function openPanel(page, example) {
  const tryIt = page.locator(`div.check vox-try[data-example="${example}"]`).first();
  await tryIt.getByRole("button", { name: "Try it" }).click();
  const form = tryIt.locator("form").first();
  await form.waitFor();
  return form;
}

/** Sends `text`, and gives the verdict once there is a new one. */
async function send(form, text) {
  await form.getByRole("status").evaluate((status) => status.replaceChildren());
  await form.getByRole("textbox").fill(text);
  await form.getByRole("button", { name: "Send" }).click();
  return form.locator(".finding").textContent();
}

/** Runs in the page: presses each check's last Send, which sends all of its requests. */
async function sendEveryCheck() {
  const until = async (holds) => {
    while (!holds()) await new Promise((resolve) => setTimeout(resolve));
  };
  // Laying the page out again after each click would be nearly all of this test's time.
  document.body.style.display = "none";
  const verdicts = {};
  for (const tryIt of document.querySelectorAll("vox-try")) {
    tryIt.querySelector("button").click();
    await until(() => tryIt.children.length > 1);
    const last = tryIt.querySelector("form:last-of-type");
    last.requestSubmit();
    await until(() => last.querySelector(".finding") ?? tryIt.querySelector("[aria-invalid=true]"));
    verdicts[tryIt.closest(".check").id] = [...tryIt.querySelectorAll(".finding")].map(
      ({ className, textContent }) => `${className}: ${textContent}`,
    );
  }
  return verdicts;
}

describe.skipIf(!hasChromium)("try it", () => {
  test("every check gives the page's response in the browser and shows Vox's bugs, or says where to try it", async () => {
    const page = await openPage("/middleware/");
    const home = new URL("..", page.url());
    for (const [path, onPage] of Map.groupBy(checks, ({ path }) => path)) {
      await page.goto(new URL(`.${path}`, home).href);
      const verdicts = await page.evaluate(sendEveryCheck);
      const elsewhere = await page
        .locator(".check:has(p.vox-try):has(.curl)")
        .evaluateAll((found) => found.map(({ id }) => id));
      const expected = onPage
        .filter(({ anchor }) => !elsewhere.includes(anchor))
        .map((check) => [check.anchor, check.exchanges.map(() => verdictFor(check))]);
      expect(verdicts).toEqual(Object.fromEntries(expected));

      const bugs = Object.keys(verdicts).filter((anchor) =>
        verdicts[anchor].some((verdict) => verdict.startsWith("finding bad: Vox 0.6.0 has a bug")),
      );
      const marked = onPage.filter(({ anchor, voxFault }) => voxFault && anchor in verdicts);
      expect(bugs).toEqual(marked.map(({ anchor }) => anchor));
    }
  }, 240_000);

  test("loads on the first click, only its own example, and works by keyboard", async () => {
    const page = await openPage("/middleware/");
    const loaded = () =>
      page.evaluate(() =>
        performance
          .getEntriesByType("resource")
          .map(({ name }) => name)
          .join(),
      );
    expect(await loaded()).not.toMatch(/panel\.|terminate-early/);

    const tryIt = page.locator("#terminate-early--wrong-token-refused vox-try");
    await tryIt.getByRole("button").press("Enter");
    await tryIt.locator("form").waitFor();
    expect(await loaded()).toMatch(/panel\..*terminate-early/);
    expect(await loaded()).not.toContain("hello-world");

    await page.keyboard.press("Tab");
    await page.keyboard.press("Control+Enter");
    expect(await tryIt.locator(".vox-message").textContent()).toMatch(/403 Forbidden.*not pass/s);
    expect(await tryIt.locator(".label b").allTextContents()).toEqual([
      "logging",
      "routeHandler",
      "respond",
      "middleware 1",
    ]);

    const verdict = await send(tryIt.locator("form"), "GET /\nX-API-Token: a-secret");
    expect(verdict).toMatch(/^The TypeScript twin answered 200\. You edited/);
    expect(await tryIt.getByRole("img").getAttribute("aria-label")).toContain(
      "middleware 2 sets X-Vault and the body",
    );

    await tryIt.getByRole("button", { name: "Reset" }).click();
    expect(await tryIt.getByRole("textbox").inputValue()).toContain("guess");
    expect(await tryIt.locator(".finding").count()).toBe(0);
    await tryIt.getByRole("button", { name: "Try it" }).click();
    expect(await tryIt.locator("form").isVisible()).toBe(false);
  });

  test("says first that it runs the twin, and is not green where Vox answers differently", async () => {
    const page = await openPage("/response/", SCREENS[0]);
    const tryOut = async (anchor) => {
      await page.evaluate((anchor) => location.assign(`#${anchor}`), anchor);
      const tryIt = page.locator(`#${anchor} vox-try`);
      await tryIt.getByRole("button", { name: "Try it on the TypeScript twin" }).click();
      await tryIt.getByRole("button", { name: "Send" }).first().click();
      const tone = await tryIt.locator(".finding").getAttribute("class");
      return [tone.trim(), ...(await tryIt.locator(".vox-message").allTextContents())];
    };
    expect(await tryOut("response-headers--html-not-guessed")).toEqual([
      "finding bad",
      expect.stringMatching(/text\/html.*<script>alert/s),
      expect.stringContaining("text/plain"),
    ]);
    // Vox passes this check, which says nothing of the body.
    expect(await tryOut("status-codes--status-alone-sent")).toEqual([
      "finding",
      expect.stringMatching(/Not Found\s*$/),
      expect.stringMatching(/Created\s*$/),
    ]);
    expect(await visualProblemsIn(page, ".vox-panel")).toEqual([]);
  });

  test.each(SCREENS)(
    "markup stays text and a bad edit is located, in $colorScheme",
    async (screen) => {
      const page = await openPage("/usage/", screen);
      const form = await openPanel(page, "route-params");
      expect(await send(form, `GET /\n${MARKUP}`)).toContain(
        `Line 2: "${MARKUP}" is not a header.`,
      );
      expect(await page.evaluate(() => String(getSelection()))).toBe(MARKUP);
      expect(await form.locator("img").count()).toBe(0);
      expect(await visualProblemsIn(page, ".vox-panel")).toEqual([]);

      await send(form, `GET /hello/${encodeURIComponent(MARKUP)}{{300B}}\nX-Note: ${MARKUP}`);
      await form.getByText("The same request with curl").click();
      expect(await form.locator(".vox-message").textContent()).toContain(`Hello, ${MARKUP}xxx`);
      expect(await form.locator("img").count()).toBe(0);
      expect(await visualProblemsIn(page, ".vox-panel")).toEqual([]);
    },
  );

  test("a stream that fails or never ends is cut short, and the page goes on", async () => {
    const page = await openPage("/usage/");
    await page
      .locator('vox-try[data-example="route-params"]')
      .first()
      .evaluate((tryIt) => tryIt.setAttribute("data-example", "wire-streams"));
    const form = await openPanel(page, "wire-streams");
    expect(await send(form, "GET /broken")).toContain("failed partway");
    expect(await form.textContent()).toContain("the database went away");
    expect(await send(form, "POST /exports/1")).toContain("the request was cancelled");
    expect(await send(form, "GET /exports/2")).toContain("answered 200.");
  });

  test.each([
    ["/run/", "A browser cannot load node:http."],
    ["/wire/", "A browser cannot open a raw socket."],
  ])("%s says what a browser lacks, and offers curl", async (path, reason) => {
    const page = await openPage(path);
    const check = page.locator(".check", { hasText: reason }).first();
    expect(await check.locator("vox-try").count()).toBe(0);
    expect(await check.locator(".curl pre").textContent()).toContain("curl ");
  });

  test("without JavaScript the diagram shows, and no button that would do nothing", async () => {
    const page = await openPage("/middleware/", { javaScriptEnabled: false });
    expect(await page.locator("vox-try button").count()).toBeGreaterThan(10);
    expect(await page.locator("vox-try button:visible").count()).toBe(0);
    expect(await page.getByRole("img", { name: /route.*respond.*A.*B/ }).isVisible()).toBe(true);
  });
});
