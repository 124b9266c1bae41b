import { join } from "node:path";
import { moduleFiles } from "../../proof/go/module.ts";
import { readExampleFiles, type Twins } from "../examples/files.ts";

/** What only the manual's demo needs. */
const DEMO = /^(main\.go|app\.ts|memory\.(go|ts)|demo\.json)$/;

function withoutDemo(files: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(files).filter(([name]) => !DEMO.test(name)));
}

/** The admin as a reader downloads it: on SQLite, with start.go and start.ts as the programs. */
export function downloadFiles(root: string): Twins<Record<string, string>> {
  const all = readExampleFiles(root, "admin");
  const { "start.go": startGo = "", ...goFiles } = withoutDemo(all.go);
  const { "start.ts": startTs = "", ...typescript } = withoutDemo(all.typescript);
  // The tag keeps the driver and a second `main` out of the demo.
  const go = { ...goFiles, "main.go": startGo.replace("//go:build ignore\n\n", "") };
  // From the root, since a module's own folder moves when the site is bundled.
  const module = moduleFiles(join(root, "site/admin/module"));
  return {
    go: { ...go, ...module },
    typescript: {
      ...typescript,
      "app.ts": startTs,
      "package.json": '{ "private": true, "type": "module" }\n',
    },
  };
}
