import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { listPages } from "../../manual/pages.ts";
import type { Program } from "./inspect.ts";

/** The project's Go. A folder with a main.go is one program, and any other file stands alone. */
export function findPrograms(root: string): Program[] {
  const exempt = shownAsBroken(root);
  const paths = globSync("**/*.go", { cwd: root, ignore: ["**/{node_modules,dist}/**"] })
    .filter((path) => !exempt.includes(path))
    .sort();
  const groups = Map.groupBy(paths, (path) =>
    paths.includes(`${dirname(path)}/main.go`) ? dirname(path) : path,
  );
  return [...groups.values()].map((group) => ({
    place: `${dirname(group[0] as string)}/`,
    files: Object.fromEntries(
      group.map((path) => [basename(path), readFileSync(join(root, path), "utf8")]),
    ),
  }));
}

/** Old code that a page shows as broken may well not compile. */
function shownAsBroken(root: string): string[] {
  return listPages(root)
    .flatMap((page) => readFileSync(join(root, page), "utf8").match(/<Source\s[^>]*>/g) ?? [])
    .filter((tag) => /\sbroken[\s/>]/.test(tag))
    .flatMap((tag) => /file="([^"]+)"/.exec(tag)?.[1] ?? []);
}
