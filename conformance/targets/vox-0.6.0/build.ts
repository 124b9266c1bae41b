import { join } from "node:path";
import type { Build } from "../build.ts";
import { buildGoHost } from "../go/build-host.ts";
import { voxAt } from "../go/vox.ts";
import { readFolder } from "../workspace.ts";

export const build: Build = (scratch, download) => {
  const vox = voxAt("0.6.0");
  const examples = readFolder(join(vox.folder, "examples"));
  return buildGoHost(vox, { name: "vox", profile: "vox", examples }, scratch, download);
};
