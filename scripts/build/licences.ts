import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Rolldown } from "tsdown";

const PACKAGE_FOLDER = /^(.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+))/;

/** Ships the licence of each library that is bundled, as those licences ask. */
export function bundleLicences(): Rolldown.Plugin {
  return {
    name: "bundle-licences",
    generateBundle(_options, bundle) {
      const folders = new Map<string, string>();
      for (const chunk of Object.values(bundle)) {
        for (const id of chunk.type === "chunk" ? chunk.moduleIds : []) {
          const [, folder, name] = PACKAGE_FOLDER.exec(id) ?? [];
          if (folder && name) folders.set(name, folder);
        }
      }
      const notices = [...folders].sort().map(([name, folder]) => {
        const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
        if (!file) return this.error(`${name} is bundled, but has no licence file.`);
        return `${name}\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
      });
      this.emitFile({
        type: "asset",
        fileName: "THIRD-PARTY-LICENCES.txt",
        source: notices.join("\n---\n\n"),
      });
    },
  };
}
