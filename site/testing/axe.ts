import axeCore from "axe-core";

/** The rules that look at colours. They are also by far the slowest. */
const COLOUR_RULES = ["color-contrast", "link-in-text-block"];

/** What axe finds in `context`, which is a selector, a handle to elements, or else the whole page. */
export async function axeViolations(page, context, options = {}) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axeCore.source);
  return page.evaluate(
    async ([context, options]) => {
      const { violations } = await axe.run(context ?? document, {
        ...options,
        resultTypes: ["violations"],
        selectors: false,
      });
      return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    },
    [context, options],
  );
}

/** Every rule but those of `colourViolations`. It leaves the page's code without its colours. */
export async function structureViolations(page) {
  // A third of a page's elements only colour code, and no rule about structure applies to those.
  await page.evaluate(() => {
    const meaningful = (element) =>
      !element.matches("div, span, b") ||
      element.getAttributeNames().some((name) => name !== "class" && name !== "style") ||
      element.style.cssText.includes("important");
    for (const code of document.querySelectorAll("pre, pre > code")) {
      if ([...code.querySelectorAll("*")].some(meaningful)) continue;
      code.replaceChildren(code.textContent);
      // It is now one long line, which must not start to scroll.
      code.style.cssText += "; white-space: pre-wrap; overflow-wrap: anywhere; min-width: 0";
    }
  });
  const rules = Object.fromEntries(COLOUR_RULES.map((id) => [id, { enabled: false }]));
  return axeViolations(page, undefined, { rules });
}

/** The regions that scroll at this width, but not by keyboard. */
export async function scrollViolations(page) {
  const suspects = await page.evaluateHandle(() =>
    [...document.querySelectorAll("body *:not([tabindex='0'])")].filter(
      (element) =>
        /auto|scroll/.test(getComputedStyle(element).overflow) &&
        (element.scrollWidth > element.clientWidth || element.scrollHeight > element.clientHeight),
    ),
  );
  if (await suspects.evaluate(({ length }) => length === 0)) return [];
  return axeViolations(page, suspects, { runOnly: ["scrollable-region-focusable"] });
}

/**
 * A page has thousands of pieces of text in a few dozen looks (colour, font and background), so axe
 * gets one piece of each look. Looks in `passed` are left out, and this page's join them if they pass.
 */
export async function colourViolations(page, passed = new Set()) {
  const samples = await page.evaluateHandle(sampleLooks, [...passed]);
  const looks = await samples.evaluate((byLook) => [...byLook.keys()]);
  if (looks.length === 0) return [];
  const elements = await samples.evaluateHandle((byLook) => [...new Set(byLook.values())]);
  const violations = await axeViolations(page, elements, { runOnly: COLOUR_RULES });
  if (violations.length === 0) for (const look of looks) passed.add(look);
  return violations;
}

/** Runs in the page: one element for each look that is not `known`. */
function sampleLooks(known) {
  const backdrops = new Map([[null, ""]]);
  const backdropOf = (element) => {
    if (!backdrops.has(element)) {
      const { backgroundColor, opacity } = getComputedStyle(element);
      const clear = backgroundColor === "rgba(0, 0, 0, 0)" && opacity === "1";
      const own = clear ? "" : `${backgroundColor} ${opacity};`;
      backdrops.set(element, backdropOf(element.parentElement) + own);
    }
    return backdrops.get(element);
  };

  const byLook = new Map();
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { data, parentElement: element } = texts.currentNode;
    // Axe passes over punctuation and lone characters, so those cannot be a look's sample.
    if (!/\w\w/.test(data) || !element.checkVisibility()) continue;
    if (element.closest(".sr-only, [aria-hidden=true]")) continue;
    const { color, fontSize, fontWeight, textDecorationLine } = getComputedStyle(element);
    const link = element.closest("a");
    const around = link && [link.parentElement.tagName, getComputedStyle(link.parentElement).color];
    const look = String([
      color,
      fontSize,
      fontWeight,
      textDecorationLine,
      around,
      backdropOf(element),
    ]);
    if (!byLook.has(look)) byLook.set(look, link ?? element);
  }
  for (const look of known) byLook.delete(look);
  return byLook;
}
