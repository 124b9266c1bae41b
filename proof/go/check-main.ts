import { fileURLToPath } from "node:url";
import { inspectPrograms } from "./inspect.ts";
import { findPrograms } from "./programs.ts";
import { isGoInstalled } from "./toolchain.ts";
import { VOX_VERSION, voxAt } from "./vox.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

async function checkGo(): Promise<number> {
  if (!isGoInstalled()) {
    console.error("Go is not on the PATH, so no Go code was checked.");
    return process.env.CI === "true" ? 2 : 0;
  }
  const byVersion = Map.groupBy(
    findPrograms(ROOT),
    ({ place }) => /^proof\/targets\/vox-([\d.]+)\//.exec(place)?.[1] ?? VOX_VERSION,
  );
  let status = 0;
  for (const [version, programs] of byVersion) {
    const { done, problems, unchecked } = await inspectPrograms(programs, voxAt(version));
    console.log(done.join("\n"));
    for (const problem of problems) console.error(problem);
    for (const gap of unchecked) console.error(`Not checked: ${gap}`);
    if (problems.length > 0) status = 1;
    if (unchecked.length > 0 && process.env.CI === "true") status ||= 2;
  }
  return status;
}

process.exitCode = await checkGo();
