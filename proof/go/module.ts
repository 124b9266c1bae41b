import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Files, inWorkspace } from "../workspace/workspace.ts";
import { runGoTool } from "./toolchain.ts";

/** A Go framework at one version. */
export interface Framework {
  /** What programs import. */
  path: string;
  /** Holds the go.mod that requires it. */
  folder: string;
}

/** A folder's go.mod, and its go.sum if it has one yet. */
export function moduleFiles(folder: string): Files {
  return Object.fromEntries(
    ["go.mod", "go.sum"]
      .filter((name) => existsSync(join(folder, name)))
      .map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );
}

/** The version that go.mod names after `subject`, which is `go` or a module's path. */
export function versionOf(subject: string, { folder }: { folder: string }): string {
  const words = readFileSync(join(folder, "go.mod"), "utf8").split(/\s+/);
  const version = words.find((_word, at) => words[at - 1] === subject);
  if (!version) throw new Error(`${join(folder, "go.mod")} names no version of ${subject}.`);
  return version.replace(/^v/, "");
}

/** Each module that a folder's go.mod requires, with its version. */
export function requirements(folder: string): [path: string, version: string][] {
  const lines = readFileSync(join(folder, "go.mod"), "utf8").matchAll(
    /^(?:require |\t)(\S+) (v\S+)/gm,
  );
  return Array.from(lines, ([, path = "", version = ""]) => [path, version]);
}

/** Whether any file that Go builds imports a package of the module. */
export function imports(files: Files, module: string): boolean {
  return Object.entries(files)
    .filter(([name, source]) => name.endsWith(".go") && !/^\/\/go:build ignore$/m.test(source))
    .flatMap(([, source]) => source.match(/^import (\([^)]*\)|.*)/gm) ?? [])
    .some((clause) => clause.includes(`"${module}"`) || clause.includes(`"${module}/`));
}

/** Gives the completed go.mod and go.sum, or else Go's reason why the framework cannot be had. */
export function resolveFramework(
  { path, folder }: Framework,
  download: boolean,
): Promise<{ files: Files } | { missing: string }> {
  return inWorkspace(moduleFiles(folder), async (cwd) => {
    const { ok, stderr } = await runGoTool("go", ["list", "-deps", path], { cwd, download });
    if (ok) return { files: moduleFiles(cwd) };
    const reasons = stderr.split("\n").filter((line) => !line.startsWith("go: downloading"));
    return { missing: reasons.join(" ").replace(/\s+/g, " ").trim() };
  });
}

/** Asks Go's module cache, and never the network. */
export async function isCached(framework: Framework): Promise<boolean> {
  return "files" in (await resolveFramework(framework, false));
}

/** The commit that a cached module came from. A proxy does not say for every version. */
export async function commitOf(module: string, cwd: string): Promise<string | undefined> {
  const { stdout } = await runGoTool("go", ["mod", "download", "-json", module], { cwd });
  return /"Hash": "(\w+)"/.exec(stdout)?.[1];
}
