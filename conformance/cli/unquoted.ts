import { InputError } from "../text/input-error.ts";

/** As the shell leaves `-H X-Key: KEY`, `-H Authorization:Bearer KEY` or `--var key KEY`. */
const UNFINISHED = {
  header: /^(?!@)[^:]*(:\s*(bearer|basic|token)?\s*)?$/i,
  var: /^[^=]*=?$/,
};
const SERVER =
  /^(https?:\/\/|localhost\b|\[[\d:a-f]+\]|[\w.-]*:\d+(\/|$)|\d{1,5}$|\d+\.\d+\.\d|[\w.-]+\.[a-z]{2,6}(\/|$))/i;
const PAGES = /\.(mdx?|markdown)$|\*/i;

/**
 * Refuses the word after a `--header` or `--var` if it is likely the rest of that value. Taken for a
 * host or a file, a credential would be shown in the error, or be sent to a name server.
 */
export function refuseUnquoted(
  flag: keyof typeof UNFINISHED,
  value: string,
  next: string,
  mayBeHost: boolean,
): void {
  if (SERVER.test(next) || PAGES.test(next)) return;
  if (process.getBuiltinModule("node:fs").existsSync(next)) return;
  if (mayBeHost && !UNFINISHED[flag].test(value)) return;
  const form = flag === "header" ? '"Name: value"' : '"name=value"';
  throw new InputError(
    `The word after a --${flag} is no URL, file or flag. If it is part of the value, add quotes: --${flag} ${form}`,
  );
}
