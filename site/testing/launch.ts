import { chromium } from "playwright-core";
import { afterAll } from "vitest";
import { findChromium } from "./chromium.ts";

const executablePath = findChromium();

/** Whether browser tests can run: `describe.skipIf(!hasChromium)`. In CI, no Chromium is an error. */
export const hasChromium = executablePath !== undefined;

if (!hasChromium) {
  const missing = "Chromium is neither on the PATH nor at CHROMIUM_PATH";
  if (process.env.CI === "true") throw new Error(`${missing}, and CI may not skip its tests.`);
  console.warn(`${missing}, so the browser tests in this file are skipped.`);
}

let browser;
afterAll(async () => (await browser)?.close());

/** One Chromium for each test file, started on first use. */
export function launchChromium() {
  browser ??= chromium.launch({ executablePath });
  return browser;
}
