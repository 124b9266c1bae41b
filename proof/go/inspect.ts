import { fileURLToPath } from "node:url";
import { count } from "../../conformance/text/wording.ts";
import { type Files, inWorkspace, readFolder, under } from "../workspace/workspace.ts";
import {
  DOWNLOAD_LIBRARIES,
  LIBRARIES,
  moduleFor,
  resolveLibraries,
  usesLibraries,
} from "./libraries.ts";
import { type Framework, imports, isCached, moduleFiles, versionOf } from "./module.ts";
import { runGoTool } from "./toolchain.ts";

/** One Go package. */
export interface Program {
  /** What a message puts before a file's name. */
  place: string;
  files: Files;
}

export interface Inspection {
  /** What was done to how many programs, a sentence each. */
  done: string[];
  problems: string[];
  /** What this machine could not check, each with the command that would let it. */
  unchecked: string[];
}

const TYPECHECK = fileURLToPath(new URL("typecheck", import.meta.url));

/** Checks programs as far as this machine can without downloading anything. */
export async function inspectPrograms(
  programs: readonly Program[],
  framework: Framework,
): Promise<Inspection> {
  const module = `${framework.path} v${versionOf(framework.path, framework)}`;
  const inspection: Inspection = {
    done: [`gofmt: ${count(programs.length, "program")}.`],
    problems: await complaints(programs, {}, "gofmt", ["-l"]),
    unchecked: [],
  };
  const { done, problems, unchecked } = inspection;

  for (const withLibraries of [false, true]) {
    const alike = programs.filter(({ files }) => usesLibraries(files) === withLibraries);
    if (withLibraries && alike.length > 0 && !(await resolveLibraries())) {
      const places = [...new Set(alike.map(({ place }) => place))].join(", ");
      unchecked.push(
        `Names and types in ${places}, because Go has not fetched their libraries: ${DOWNLOAD_LIBRARIES}`,
      );
      continue;
    }
    for (const withFramework of [false, true]) {
      const group = alike.filter(({ files }) => imports(files, framework.path) === withFramework);
      if (!group[0]) continue;
      const what = count(group.length, "program") + (withLibraries ? " with libraries" : "");
      if (withFramework && !(await isCached(framework))) {
        done.push(
          `go/types only: ${what}, with the import left unresolved because ${module} is ` +
            "not in the module cache. Not compiled, not vetted, and no use of that module is checked.",
        );
        problems.push(...(await typeErrors(group, framework, withLibraries)));
      } else {
        const alone = withLibraries ? "" : " on the standard library alone";
        done.push(`go vet: ${what}${withFramework ? ` against ${module}` : alone}.`);
        problems.push(
          ...(await complaints(group, moduleFor(group[0].files, framework), "go", ["vet"])),
        );
      }
    }
  }
  return { ...inspection, problems: [...new Set(problems)] };
}

/** Checks types around a framework that is not at hand. */
function typeErrors(
  programs: readonly Program[],
  framework: Framework,
  withLibraries: boolean,
): Promise<string[]> {
  const module = withLibraries ? moduleFiles(LIBRARIES) : moduleFor({}, framework);
  const language = versionOf("go", withLibraries ? { folder: LIBRARIES } : framework);
  // Reading a library's source is far quicker than compiling it.
  const importer = withLibraries ? "source" : "gc";
  // The tool finds the standard library by the path that -trimpath would remove.
  const args = ["run", "-trimpath=false", "./typecheck", importer, `go${language}`, framework.path];
  return complaints(
    programs,
    { ...module, ...under("typecheck", readFolder(TYPECHECK)) },
    "go",
    args,
  );
}

/** Runs a tool once on copies of all the programs, and names the originals in what it says. */
async function complaints(
  programs: readonly Program[],
  beside: Files,
  tool: "go" | "gofmt",
  args: string[],
): Promise<string[]> {
  if (programs.length === 0) return [];
  const folders = programs.map((_program, at) => `./program-${at}`);
  const copies = programs.map(({ files }, at) => under(`program-${at}`, files));
  const { ok, stdout, stderr } = await inWorkspace(Object.assign({}, beside, ...copies), (cwd) =>
    runGoTool(tool, [...args, ...folders], { cwd }),
  );
  const said = tool === "gofmt" ? stdout.replace(/.+/g, "$&: not as gofmt writes it") : stdout;
  const lines = (said + (ok ? "" : stderr))
    // Go's cache repeats a complaint with the folder of the run that first made it.
    .replace(/(?:vet: )?(?:\S*\/)?program-(\d+)\//g, (_copy, at) => programs[at]?.place ?? "")
    .split("\n")
    .filter((line) => !/^(#|exit status|$)/.test(line));
  return ok || lines.length > 0 ? lines : [`${tool} ${args[0]} failed and did not say why.`];
}
