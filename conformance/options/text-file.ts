import { closeSync, openSync, readSync } from "node:fs";
import { decodeText } from "../text/decode.ts";
import { InputError, LineError } from "../text/input-error.ts";
import { fileTrouble } from "../text/wording.ts";

const MAX_BYTES = 1024 * 1024;
const STANDARD_INPUT = 0;

/** Reads a settings or header file, which may be a pipe. `-` is standard input. Lines end in `\n`. */
export function readTextFile(file: string, kind: string): string {
  try {
    return decodeText(readBytes(file)).replace(/\r\n?/g, "\n");
  } catch (error) {
    if (error instanceof LineError) throw new InputError(`${file}:${error.line}: ${error.message}`);
    throw new InputError(`Cannot read the ${kind} ${file}: ${fileTrouble(error)}.`);
  }
}

function readBytes(file: string): Buffer {
  const descriptor = file === "-" ? STANDARD_INPUT : openSync(file, "r");
  try {
    const buffer = Buffer.allocUnsafe(MAX_BYTES + 1);
    for (let size = 0; size <= MAX_BYTES; ) {
      const added = readSync(descriptor, buffer, size, buffer.length - size, null);
      if (added === 0) return buffer.subarray(0, size);
      size += added;
    }
    throw new Error("it is over the limit of 1 MiB");
  } finally {
    if (file !== "-") closeSync(descriptor);
  }
}
