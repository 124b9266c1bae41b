import { readFile, realpath, rename, rm, writeFile } from "node:fs/promises";
import { type ParseError, parse } from "jsonc-parser";
import type { Mode } from "../../plan/plan.ts";
import { decodeText } from "../../text/decode.ts";
import { InputError, LineError, lineAt } from "../../text/input-error.ts";
import { fileTrouble } from "../../text/wording.ts";
import { makeFolderFor } from "../files/parent-folder.ts";
import type { Baseline } from "./baseline.ts";

/** A file that is absent counts as empty only if it is about to be written. */
export async function readBaseline(
  file: string,
  mode: Mode,
  willWrite: boolean,
): Promise<Baseline> {
  let text = "";
  try {
    text = decodeText(await readFile(file));
  } catch (error) {
    if (error instanceof LineError) throw new InputError(`${file}:${error.line}: ${error.message}`);
    const absent = (error as NodeJS.ErrnoException).code === "ENOENT";
    if (!absent) throw new InputError(`Cannot read the baseline ${file}: ${fileTrouble(error)}.`);
    if (!willWrite)
      throw new InputError(
        `The baseline ${file} does not exist. Create it with --update-baseline.`,
      );
  }
  return text.trim() === ""
    ? { schemaVersion: 1, mode, failures: [] }
    : parseBaseline(text, file, mode);
}

function parseBaseline(text: string, file: string, mode: Mode): Baseline {
  // Deleting the last entry by hand leaves a trailing comma. A comment would be lost on update.
  const errors: ParseError[] = [];
  const stored: Partial<Record<keyof Baseline, unknown>> | null = parse(text, errors, {
    allowTrailingComma: true,
    disallowComments: true,
  });
  if (errors[0]) {
    const line = lineAt(text, errors[0].offset);
    throw new InputError(
      `${file}:${line}: the baseline is not valid JSON. Mend it, or delete it and use --update-baseline.`,
    );
  }

  const { schemaVersion, failures, mode: storedMode = mode } = stored ?? {};
  if (typeof schemaVersion === "number" && schemaVersion > 1) {
    throw new InputError(
      `${file} is a version ${schemaVersion} baseline, and this kit reads version 1. Upgrade vox-conformance.`,
    );
  }
  if (
    schemaVersion !== 1 ||
    !Array.isArray(failures) ||
    !failures.every((id) => typeof id === "string")
  ) {
    throw new InputError(
      `${file} is not a baseline: it needs "schemaVersion": 1 and "failures", a list of check ids.`,
    );
  }
  if (!["suite", "probe", "docs"].some((known) => known === storedMode)) {
    throw new InputError(
      `${file} is not a baseline: its "mode" is not "suite", "probe" or "docs".`,
    );
  }
  if (storedMode !== mode) {
    throw new InputError(
      `${file} is the baseline of a ${storedMode} run, and this is a ${mode} run. Give each its own file.`,
    );
  }
  return { ...stored, schemaVersion, mode, failures };
}

/** Writes beside the file and renames, so that a crash leaves the old baseline whole. */
export async function writeBaseline(file: string, baseline: Baseline): Promise<void> {
  const real = await realpath(file).catch(() => file);
  const draft = `${real}.${crypto.randomUUID()}.tmp`;
  try {
    makeFolderFor(real);
    await writeFile(draft, `${JSON.stringify(baseline, null, 2)}\n`, { flush: true });
    await rename(draft, real);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw new InputError(`Cannot write the baseline ${file}: ${fileTrouble(error)}.`);
  }
}
