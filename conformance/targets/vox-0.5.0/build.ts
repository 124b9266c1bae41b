import { join } from "node:path";
import type { Build } from "../build.ts";
import { buildGoHost } from "../go/build-host.ts";
import { voxAt } from "../go/vox.ts";
import { readFolder } from "../workspace.ts";
import { respellPatterns } from "./patterns.ts";

export const build: Build = (scratch, download) => {
  const examples = Object.fromEntries(
    Object.entries(readFolder(join(voxAt().folder, "examples"))).map(([path, source]) => [
      path,
      respellPatterns(source),
    ]),
  );
  return buildGoHost(
    voxAt("0.5.0"),
    { name: "vox", profile: "onion", examples },
    scratch,
    download,
  );
};
