import axeCore from "axe-core";

/** The rules that look at colours. They are also by far the slowest. */
const COLOUR_RULES = ["color-contrast", "link-in-text-block"];

async function run(page, options, elements) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axeCore.source);
  return page.evaluate(
    async ([options, elements]) => {
      const { violations } = await axe.run(elements ?? document, {
        ...options,
        resultTypes: ["violations"],
      });
      return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    },
    [options, elements],
  );
}

/** Every rule but those of `colourViolations`, or only the rules named. */
export function structureViolations(page, only) {
  const rules = Object.fromEntries(COLOUR_RULES.map((id) => [id, { enabled: false }]));
  return run(page, only ? { runOnly: only } : { rules });
}

/** A page has thousands of runs of text in a few dozen looks, so axe gets one run of each look. */
export async function colourViolations(page) {
  const samples = await page.evaluateHandle(() => {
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
      // Axe passes over punctuation and lone characters, so those cannot speak for a look.
      if (!/\w\w/.test(data) || !element.checkVisibility()) continue;
      if (element.closest(".sr-only, [aria-hidden=true]")) continue;
      const { color, fontSize, fontWeight, textDecorationLine } = getComputedStyle(element);
      const link = element.closest("a")?.parentElement.tagName;
      const look = [color, fontSize, fontWeight, textDecorationLine, link, backdropOf(element)];
      if (!byLook.has(String(look))) byLook.set(String(look), element.closest("a") ?? element);
    }
    return [...new Set(byLook.values())];
  });
  return run(page, { runOnly: COLOUR_RULES }, samples);
}
