import { fileURLToPath } from "node:url";
import { type Files, inWorkspace } from "../workspace/workspace.ts";
import { type Framework, imports, moduleFiles, requirements } from "./module.ts";
import { runGoTool } from "./toolchain.ts";

/** Holds the go.mod and go.sum that pin every third-party module but the framework. */
export const LIBRARIES: string = fileURLToPath(new URL("libraries", import.meta.url));

export const DOWNLOAD_LIBRARIES = "go -C proof/go/libraries mod download";

/** The pinned version of each library that a program imports, by module path. */
export function librariesIn(files: Files): Record<string, string> {
  return Object.fromEntries(requirements(LIBRARIES).filter(([path]) => imports(files, path)));
}

export function usesLibraries(files: Files): boolean {
  return Object.keys(librariesIn(files)).length > 0;
}

/** Whether Go has every library. Without `download` it asks its cache, and never the network. */
export async function resolveLibraries(download = false): Promise<boolean> {
  const { ok } = await inWorkspace(moduleFiles(LIBRARIES), (cwd) =>
    runGoTool("go", ["mod", "download"], { cwd, download }),
  );
  return ok;
}

/**
 * The go.mod and go.sum to build a program with. The framework is required only if the program
 * imports it, and a program with no library keeps the framework's older version of Go.
 */
export function moduleFor(files: Files, framework: Framework): Files {
  const own = moduleFiles(framework.folder);
  const directives = /^(require|replace) .*\n/gm;
  const usesFramework = imports(files, framework.path);
  if (!usesLibraries(files)) {
    return usesFramework ? own : { "go.mod": own["go.mod"]?.replace(directives, "") ?? "" };
  }
  const pinned = moduleFiles(LIBRARIES);
  const added = usesFramework ? (own["go.mod"]?.match(directives) ?? []) : [];
  return { ...pinned, "go.mod": [pinned["go.mod"], ...added].join("\n") };
}
