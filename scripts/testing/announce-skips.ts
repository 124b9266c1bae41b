import { DOWNLOAD_LIBRARIES, resolveLibraries } from "../../proof/go/libraries.ts";
import { isCached } from "../../proof/go/module.ts";
import { isGoInstalled } from "../../proof/go/toolchain.ts";
import { VOX_VERSION, voxAt } from "../../proof/go/vox.ts";
import { findChromium, onPath } from "../../site/testing/chromium.ts";

/** Says, before any test runs, which tests this machine cannot run and what would let it. */
export default async function announceSkips(): Promise<void> {
  const skipped = [
    ...(isGoInstalled()
      ? await missingModules()
      : ["Tests that run Go or Vox. Put Go on the PATH."]),
    !findChromium() && "Tests in a browser. Put Chromium on the PATH, or set CHROMIUM_PATH.",
    !onPath("memcached") &&
      "Tests of the cache recipe against memcached. Put memcached on the PATH.",
    !onPath("http") && "Tests against HTTPie. To get it: pip install httpie",
    process.platform !== "linux" && "Tests of process trees and terminals, which need Linux.",
  ].filter((line) => line !== false);
  console.log(
    skipped.length === 0
      ? "This machine can run every test.\n"
      : `Skipped on this machine:\n${skipped.map((line) => `  ${line}\n`).join("")}`,
  );
}

async function missingModules(): Promise<string[]> {
  const missing = await Promise.all(
    [VOX_VERSION, "0.5.0"].map(async (version) =>
      (await isCached(voxAt(version)))
        ? []
        : [`Tests that run Vox ${version}. To get it: npm run matrix -- --download vox-${version}`],
    ),
  );
  const libraries = `Tests of Go programs that import a library. To get them: ${DOWNLOAD_LIBRARIES}`;
  return [...missing.flat(), ...((await resolveLibraries()) ? [] : [libraries])];
}
