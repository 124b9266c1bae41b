import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { GROUPS, PORTABLE } from "../../conformance/model/check.ts";
import { PAGES_FOLDER, pathOfPage, readPage } from "../../conformance/suite/manual/page.ts";
import { listPages } from "../../conformance/suite/manual/pages.ts";
import { InputError } from "../../conformance/text/input-error.ts";
import { didYouMean } from "../../conformance/text/suggest.ts";
import { unhostable } from "../../proof/released/interface.ts";
import type { Files } from "../../proof/workspace/workspace.ts";
import { GUIDE_PAGE } from "../../site/markdown/guide.ts";
import { faultsFileOf, goFileOf, typescriptFileOf } from "../example-files.ts";
import * as templates from "./templates.ts";

export interface Scaffold {
  files: Files;
  nextSteps: string[];
}

const INDEX = `${PAGES_FOLDER}/recipes/index.mdx`;
const ID = /^[a-z][a-z0-9]*(-[a-z0-9]+)*$/;
const LONGEST_ID = 40;
/** `--only` could not tell an example from a group of that name, and Go treats the other folders specially. */
const RESERVED: readonly string[] = [...GROUPS, PORTABLE, "internal", "testdata", "vendor"];

/** A new example's files: a recipe with a page of its own, or else a section at the end of `page`. */
export function scaffold(root: string, id: string, page?: string): Scaffold {
  if (!ID.test(id) || id.length > LONGEST_ID) {
    throw new InputError(
      `"${id}" is not an example id. Use kebab-case, as in request-id, with ${LONGEST_ID} characters at most.`,
    );
  }
  if (RESERVED.includes(id)) throw new InputError(`The id "${id}" is reserved. Choose another.`);

  const file = page === undefined ? `${PAGES_FOLDER}/recipes/${id}.mdx` : findPage(root, page);
  const path = pathOfPage(file);
  const created = {
    [typescriptFileOf(id)]: templates.typescriptProgram(id),
    [goFileOf(id)]: templates.goProgram(id),
    [faultsFileOf(id)]: templates.faults(id),
    ...(page === undefined && { [file]: templates.recipePage(id) }),
  };
  const taken = Object.keys(created).find((name) => existsSync(join(root, name)));
  if (taken) throw new InputError(`The id "${id}" is taken: ${taken} exists. Choose another.`);

  if (unhostable(readPage(file, templates.section(id)).checks).length > 0) {
    throw new InputError(
      `Every server must host the examples on ${path}, so a new one would fail servers that pass today. ` +
        `Make it a recipe, and link to it from there: npm run new:example ${id}`,
    );
  }

  const read = (name: string): string => readFileSync(join(root, name), "utf8");
  const extended =
    page === undefined
      ? { [INDEX]: withRecipe(read(INDEX), id) }
      : { [file]: `${read(file).trimEnd()}\n\n${templates.section(id)}` };
  return {
    files: { ...created, ...extended },
    nextSteps: [
      `Make both programs do the same thing, and say what on ${path}.`,
      "Give each promise a check, and each check a fault. Then: npm run check",
      ...(page === undefined ? [`Say what it is for, in its new row of ${INDEX}.`] : []),
      "Measure the targets that the check names, and commit the results.",
    ],
  };
}

/** Adds a row after the last one that links to a recipe. */
function withRecipe(index: string, id: string): string {
  const last = Array.from(index.matchAll(/^\|.*\]\(\/recipes\/.*(\r?\n)/gm)).at(-1);
  if (!last) throw new InputError(`${INDEX} has no table of recipes to list "${id}" in.`);
  const end = last.index + last[0].length;
  return index.slice(0, end) + templates.indexRow(id) + last[1] + index.slice(end);
}

function findPage(root: string, typed: string): string {
  const pages = listPages(root).filter(
    (file) => file.endsWith(".mdx") && file !== GUIDE_PAGE && pathOfPage(file) !== "/",
  );
  const nameOf = (file: string): string => pathOfPage(file).slice(1, -1);
  const name = typed.replace(/^\/|\/$/g, "");
  const found = pages.find((file) => file === typed || nameOf(file) === name);
  if (found) return found;
  const advice = didYouMean(name, pages.map(nameOf)) || " Name one, such as recipes/session.";
  throw new InputError(`There is no page "${typed}" to add to.${advice}`);
}
