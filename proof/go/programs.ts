import { readFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { globSync } from "tinyglobby";
import { listPages } from "../../conformance/suite/manual/pages.ts";
import type { Files } from "../workspace/workspace.ts";
import { isGoSource } from "./examples.ts";
import type { Program } from "./inspect.ts";

/** All the project's Go. */
export function findPrograms(root: string): Program[] {
  const exempt = shownAsBroken(root);
  const paths = globSync(["**/*.go", "examples/*/**"], {
    cwd: root,
    ignore: ["**/{node_modules,dist}/**", "proof/go/libraries/**"],
  })
    .filter((path) => isGoSource(path) && !exempt.includes(path))
    .sort();
  return toPrograms(
    Object.fromEntries(paths.map((path) => [path, readFileSync(join(root, path), "utf8")])),
  );
}

/** A folder with a main.go is one program, with all that is below it. Any other file stands alone. */
export function toPrograms(sources: Files): Program[] {
  const homeOf = (path: string): string | undefined => {
    const folder = dirname(path);
    if (`${folder}/main.go` in sources) return folder;
    return path.endsWith(".go") || folder === "." ? undefined : homeOf(folder);
  };
  const groups = Map.groupBy(Object.entries(sources), ([path]) => homeOf(path) ?? path);
  return [...groups].map(([key, group]) => {
    const folder = key in sources ? dirname(key) : key;
    const files = group.map(([path, source]) => [posix.relative(folder, path), source]);
    return { place: `${folder}/`, files: Object.fromEntries(files) };
  });
}

/** Old code that a page shows as broken may well not compile. */
function shownAsBroken(root: string): string[] {
  return listPages(root)
    .flatMap((page) => readFileSync(join(root, page), "utf8").match(/<Source\s[^>]*>/g) ?? [])
    .filter((tag) => /\sbroken[\s/>]/.test(tag))
    .flatMap((tag) => /file="([^"]+)"/.exec(tag)?.[1] ?? []);
}
