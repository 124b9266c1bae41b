import { spawnSync } from "node:child_process";

/** Whether tests that need Go can run: `test.skipIf(!hasGo)`. In CI a missing Go is an error. */
export const hasGo: boolean = spawnSync("go", ["version"]).status === 0;

if (!hasGo) {
  if (process.env.CI === "true") {
    throw new Error("Go is not on the PATH, and CI may not skip the tests that need it.");
  }
  console.warn("Go is not on the PATH, so the tests in this file that run Go are skipped.");
}
