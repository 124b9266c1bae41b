import { readFileSync } from "node:fs";
import type { AstroIntegration } from "astro";
import type { Plugin, Rolldown } from "vite";
import { nodeModuleIn } from "./needs-node.ts";

const EXAMPLE = /\/examples\/([a-z0-9-]+)\/app\.ts$/;

/** Prepares the TypeScript examples for the browser. It belongs in the config's `integrations`. */
export function interactive(): AstroIntegration {
  const examples: Plugin = {
    name: "vox-browser-examples",
    // A trace labels each handler with its function's name, which bundling would change.
    outputOptions(options) {
      if (this.environment.name !== "client") return { ...options, keepNames: true };
      // Every example's file is app.ts, so its chunk takes the folder's name.
      const chunkFileNames = ({ facadeModuleId }: Rolldown.PreRenderedChunk): string =>
        `_astro/${EXAMPLE.exec(facadeModuleId ?? "")?.[1] ?? "[name]"}.[hash].js`;
      return { ...options, keepNames: true, chunkFileNames };
    },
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
