import { join } from "node:path";
import { InputError } from "../../conformance/text/input-error.ts";
import type { Built } from "../workspace/build.ts";
import { writeFiles } from "../workspace/workspace.ts";
import { type GoHost, hostSources } from "./host-sources.ts";
import { DOWNLOAD_LIBRARIES, moduleFor, resolveLibraries, usesLibraries } from "./libraries.ts";
import { commitOf, type Framework, resolveFramework, versionOf } from "./module.ts";
import { isGoInstalled, runGoTool } from "./toolchain.ts";

export async function buildGoHost(
  framework: Framework,
  host: Omit<GoHost, "version">,
  scratch: string,
  download: boolean,
): Promise<Built> {
  if (!isGoInstalled()) return { unavailable: "Go is not on the PATH." };
  const version = versionOf(framework.path, framework);
  const resolved = await resolveFramework(framework, download);
  if ("missing" in resolved) {
    const problem = download
      ? `could not be downloaded (${resolved.missing})`
      : "is not in Go's module cache, and --download was not given";
    return { unavailable: `${framework.path} v${version} ${problem}.` };
  }

  const sources = hostSources({ ...host, version });
  const needsLibraries = usesLibraries(sources);
  if (needsLibraries && !(await resolveLibraries(download))) {
    return { unavailable: `The examples' Go libraries are missing: ${DOWNLOAD_LIBRARIES}` };
  }
  const module = needsLibraries ? moduleFor(sources, framework) : resolved.files;
  writeFiles(scratch, { ...sources, ...module });
  const { ok, stderr } = await runGoTool("go", ["build", "-o", "host", "."], { cwd: scratch });
  if (!ok) {
    throw new InputError(
      `The examples do not compile on ${host.name} ${version}:\n${stderr.trim()}`,
    );
  }
  return {
    command: [join(scratch, "host")],
    commit: await commitOf(`${framework.path}@v${version}`, scratch),
  };
}
