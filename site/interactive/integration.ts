import { readFileSync } from "node:fs";
import type { AstroIntegration } from "astro";
import type { Plugin } from "vite";
import { nodeModuleIn } from "./try-it/needs-node.ts";

const EXAMPLE = /\/reference-impl\/examples\/[a-z0-9-]+\.ts$/;

/** Prepares the reference's examples for the browser. It belongs in the config's `integrations`. */
export function interactive(): AstroIntegration {
  const examples: Plugin = {
    name: "vox-browser-examples",
    // A trace labels each handler with its function's name, which bundling would change.
    outputOptions: (options) => ({ ...options, keepNames: true }),
    // No page offers to run an example that needs Node, so the browser's bundle leaves it out.
    load(id) {
      const forBrowser = this.environment.name === "client" && EXAMPLE.test(id);
      return forBrowser && nodeModuleIn(readFileSync(id, "utf8")) ? "export {};" : undefined;
    },
  };
  return {
    name: "vox-interactive",
    hooks: {
      "astro:config:setup": ({ updateConfig }) => {
        updateConfig({ vite: { plugins: [examples] } });
      },
    },
  };
}
