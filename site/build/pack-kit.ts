// The last step of `npm run build`: puts the built kit beside the pages, for `npx <its URL>`.
import { copyFileSync, cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import manifest from "../../package.json" with { type: "json" };
import { inWorkspace } from "../../proof/workspace/workspace.ts";
import { KIT_VERSIONS, LATEST_KIT, versionedKit } from "../kit-path.ts";

const folder = process.env.SITE_OUT_DIR || "site/dist";
const path = join(folder, versionedKit(manifest.version));
// npm warns whoever installs a package with a `prepare` script, though it runs none from a tarball.
const { scripts, allowScripts, devDependencies, ...installed } = manifest;

await inWorkspace({ "package.json": JSON.stringify(installed, null, 2) }, async (cwd) => {
  for (const name of [...manifest.files, "README.md", "LICENSE"]) {
    cpSync(name, join(cwd, name), { recursive: true });
  }
  const { stdout } = await execa({ cwd })`npm pack --loglevel=error`;
  copyFileSync(join(cwd, stdout), path);
});
copyFileSync(path, join(folder, LATEST_KIT));
writeFileSync(join(folder, KIT_VERSIONS), JSON.stringify([manifest.version]));
console.log(`The kit is at ${path}.`);
