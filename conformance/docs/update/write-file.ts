import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { encodeLike } from "../../text/decode.ts";
import { fileTrouble } from "../../text/wording.ts";
import { Refusal } from "./refusal.ts";

/**
 * Replaces a file whole or not at all, in its own encoding, unless it no longer holds `original`.
 * Every step is synchronous, so that no signal handler runs in between and leaves the draft behind.
 */
export function replaceFile(path: string, original: Buffer, text: string): void {
  let draft: string | undefined;
  try {
    const real = realpathSync(path);
    accessSync(real, constants.W_OK);
    const { mode, uid, gid } = statSync(real);
    draft = join(dirname(real), `.${basename(real).slice(0, 50)}.${crypto.randomUUID()}.tmp`);
    writeFileSync(draft, encodeLike(original, text), { flag: "wx", mode, flush: true });
    chmodSync(draft, mode);
    // Root, as in a container, would otherwise take the file from its owner.
    if (process.getuid?.() === 0) chownSync(draft, uid, gid);
    if (!readFileSync(real).equals(original)) throw new Refusal("its file changed during the run");
    renameSync(draft, real);
  } catch (error) {
    if (draft) rmSync(draft, { force: true });
    throw error instanceof Refusal
      ? error
      : new Refusal(`its file cannot be written: ${fileTrouble(error)}`);
  }
}
