import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { structuredPatch } from "diff";
import { InputError } from "../../conformance/text/input-error.ts";
import { didYouMean } from "../../conformance/text/suggest.ts";
import { applyEdit } from "../faults/edit.ts";
import { isGoSource } from "../go/examples.ts";
import { VOX_VERSION } from "../go/vox.ts";
import { type Files, readFolder } from "../workspace/workspace.ts";
import { REVISIONS_FOLDER, type Recording, type Revision } from "./revision.ts";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

export type Side = "before" | "after";

/** The revisions with these ids, or all of them. */
export async function loadRevisions(ids: readonly string[] = []): Promise<Map<string, Revision>> {
  const known = readdirSync(join(ROOT, REVISIONS_FOLDER)).flatMap(
    (name) => /^(.+)\.ts$/.exec(name)?.[1] ?? [],
  );
  const revisions = new Map<string, Revision>();
  for (const id of ids.length > 0 ? ids : known) {
    if (!known.includes(id)) {
      throw new InputError(`There is no ${REVISIONS_FOLDER}/${id}.ts.${didYouMean(id, known)}`);
    }
    revisions.set(id, (await import(`./revisions/${id}.ts`)).revision);
  }
  return revisions;
}

export function voxOf(revision: Revision, side: Side): string {
  return revision[side]?.vox ?? VOX_VERSION;
}

/** The files of one version. It throws if an edit no longer fits today's program. */
export function programOf(revision: Revision, side: Side): Files {
  const today = Object.entries(readFolder(join(ROOT, revision.program)));
  const files = Object.fromEntries(today.filter(([name]) => isGoSource(name)));
  for (const edit of [...(revision.edits ?? []), ...(revision[side]?.edits ?? [])]) {
    const file = `${revision.program}/${edit.file}`;
    const source = files[edit.file];
    if (source === undefined) throw new InputError(`There is no ${file} to edit.`);
    files[edit.file] = applyEdit(source, { ...edit, file });
  }
  return files;
}

/** A diff for each file that differs between the versions. */
export function diffsOf(revision: Revision): Recording["diffs"] {
  const [before = {}, after = {}] = (["before", "after"] as const).map(
    (side): Files => ({
      "go.mod": `require github.com/aisk/vox v${voxOf(revision, side)}\n`,
      ...programOf(revision, side),
    }),
  );
  const options = { context: revision.context ?? 3 };
  return Object.keys(after).flatMap((file) => {
    const [old, current] = [before[file], after[file]].map((text = "") => asShown(text));
    const { hunks } = structuredPatch(file, file, old ?? "", current ?? "", "", "", options);
    const parts = hunks.map(({ lines }) => lines.join("\n").replace(/^( \n)+|(\n )+$/g, ""));
    return parts.length > 0 ? [{ file, text: parts.join("\n \n // …\n \n") }] : [];
  });
}

/** Without the comments that mark a region for a page, or the blank lines that deleting code leaves. */
function asShown(source: string): string {
  return source
    .replace(/^[ \t]*\/\/ #(end)?region\b.*\n/gm, "")
    .replace(/^[ \t]+$/gm, "")
    .replace(/\n{3,}/g, "\n\n");
}
