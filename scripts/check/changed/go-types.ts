import type { Problem } from "../../../conformance/suite/manual/page.ts";
import { inspectPrograms } from "../../../proof/go/inspect.ts";
import { isCached } from "../../../proof/go/module.ts";
import { findPrograms } from "../../../proof/go/programs.ts";
import { isGoInstalled } from "../../../proof/go/toolchain.ts";
import { VOX_VERSION, voxAt } from "../../../proof/go/vox.ts";
import type { Findings } from "../project/findings.ts";
import { someOf } from "./unchecked.ts";

/** Has Go check the programs that changed. It leaves alone those with a problem that is `known`. */
export async function checkGoTypes(
  root: string,
  changed: readonly string[],
  known: readonly Problem[],
): Promise<Findings> {
  const files = changed.filter((file) => file.endsWith(".go"));
  const programs = findPrograms(root).filter(
    ({ place }) =>
      files.some((file) => file.startsWith(place)) &&
      !known.some(({ file }) => file.endsWith(".go") && file.startsWith(place)),
  );
  const [first] = files;
  if (first === undefined || programs.length === 0) return { problems: [] };
  if (!isGoInstalled()) {
    const what = `Names, types and imports in ${someOf(files)}`;
    return { problems: [], unchecked: [`${what}, because Go is not on the PATH.`] };
  }

  const [{ problems: lines, unchecked }, withVox] = await Promise.all([
    inspectPrograms(programs, voxAt()),
    isCached(voxAt()),
  ]);
  const problems = lines.map((text) => {
    const [, file = first, line = 1, reason = text] =
      /^(\S+\.go):(\d+):(?:\d+:)? (.*)/.exec(text) ?? [];
    return { file, line: Number(line), message: `Go says: ${reason.trim()}` };
  });
  if (withVox) return { problems, ran: ["go vet"], unchecked };
  const download = `npm run matrix -- --download vox-${VOX_VERSION}`;
  return {
    problems,
    ran: ["Go's type checker"],
    unchecked: [
      ...unchecked,
      `Uses of Vox in ${someOf(files)}, because Go has not fetched it: ${download}`,
    ],
  };
}
