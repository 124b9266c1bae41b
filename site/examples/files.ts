import { readdirSync, readFileSync, statSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { InputError } from "../../conformance/text/input-error.ts";
import { didYouMean } from "../../conformance/text/suggest.ts";
import { toProgram, withPackageImports } from "./program.ts";
import { regionNames, regionOf, withoutMarkers } from "./region.ts";

export interface Twins<T> {
  go: T;
  typescript: T;
}

/** Files in an example's folder that are not part of the example. */
const PROOF = /^(faults|koa|hono|.*\.test)\.ts$/;

/**
 * Both programs of an example, as a reader copies them. For an example in several files these are
 * main.go and app.ts, or the two that `file` names: `list` for list.go and list.ts.
 */
export function readExample(root: string, id: string, file?: string): Twins<string> {
  const ids = readdirSync(join(root, "examples")).filter((name) => !name.includes("."));
  if (!ids.includes(id)) {
    const advice = didYouMean(id, ids) || ` Add examples/${id}/app.ts.`;
    throw new InputError(`There is no example "${id}".${advice}`);
  }
  return {
    go: readCopy(root, id, `${file ?? "main"}.go`),
    typescript: readCopy(root, id, `${file ?? "app"}.ts`),
  };
}

/** Every file that a reader needs to run an example, by name. Both programs may share styles and data. */
export function readExampleFiles(root: string, id: string): Twins<Record<string, string>> {
  const names = readdirSync(join(root, "examples", id)).filter((name) => !PROOF.test(name));
  const matching = (pattern: RegExp): Record<string, string> =>
    Object.fromEntries(
      names.filter((name) => pattern.test(name)).map((name) => [name, readCopy(root, id, name)]),
    );
  return { go: matching(/\.(go|tmpl|css|json)$/), typescript: matching(/\.(ts|css|json)$/) };
}

function readCopy(root: string, id: string, name: string): string {
  const source = readSource(root, `examples/${id}/${name}`);
  return name === "app.ts" ? toProgram(source) : source;
}

/** A file of the project, or one region of it. `file` is its path from the root. */
export function readSource(root: string, file: string, region?: string): string {
  if (isAbsolute(file) || file.split(/[\\/]/).includes("..")) {
    throw new InputError(`"${file}" must be a path from the root of the project, without "..".`);
  }
  if (!statSync(join(root, file), { throwIfNoEntry: false })?.isFile()) {
    throw new InputError(`There is no file ${file}. Paths start at the root of the project.`);
  }
  const text = readFileSync(join(root, file), "utf8").replaceAll("\r\n", "\n");
  const source = file.startsWith("examples/") ? withPackageImports(text) : text;
  if (region === undefined) return withoutMarkers(source);

  const part = regionOf(source, region);
  if (part?.trim()) return part;
  const marks = `"// #region ${region}" and "// #endregion"`;
  const others = regionNames(source).filter((name) => name !== region);
  throw new InputError(`${file} has no code between ${marks}.${didYouMean(region, others)}`);
}
