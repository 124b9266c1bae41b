import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "../..");

/** A new folder that git ignores. It is inside the project, where Astro finds its packages. */
export function scratchFolder() {
  mkdirSync(join(ROOT, ".astro"), { recursive: true });
  return mkdtempSync(join(ROOT, ".astro", "test-"));
}

/** The arguments and options that run `astro <command>` as a user's shell would. */
export function astro(command, settings, root = ROOT) {
  // Vitest sets these, and Astro would take them for its own.
  const { BASE_URL, MODE, DEV, PROD, SSR, NODE_ENV, VITEST, TEST, ...env } = process.env;
  return [
    [join(ROOT, "node_modules/astro/bin/astro.mjs"), ...command],
    { cwd: root, env: { ...env, ASTRO_TELEMETRY_DISABLED: "1", NO_COLOR: "1", ...settings } },
  ];
}

export function buildSite(settings, root = ROOT) {
  return new Promise((resolve) => {
    execFile(process.execPath, ...astro(["build"], settings, root), (error, stdout, stderr) =>
      resolve({ failed: error !== null, output: stdout + stderr }),
    );
  });
}
