import { axeViolations } from "../../testing/axe.ts";

/** A narrow dark screen and a wide light one, without the animation that axe could catch halfway. */
export const SCREENS = [
  { colorScheme: "dark", viewport: { width: 360, height: 800 }, reducedMotion: "reduce" },
  { colorScheme: "light", viewport: { width: 1280, height: 800 }, reducedMotion: "reduce" },
];

/** What is wrong with how part of a page looks: axe's violations, and any sideways scroll. */
export async function visualProblemsIn(page, selector) {
  const violations = await axeViolations(page, selector);
  const scrolls = await page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
  return [...violations, ...(scrolls ? ["sideways scroll"] : [])];
}
