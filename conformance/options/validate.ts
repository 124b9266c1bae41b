import { distance } from "fastest-levenshtein";
import { ALL_OPTIONS, type Options } from "./options.ts";
import { isMap, type KeyPath, wrongKind } from "./value-types.ts";

/**
 * Checks the options that a program passed, and leaves out those that are `undefined` or `null`.
 * As in the settings file, a mode's options may also stand under its name.
 */
export function validateOptions(given: unknown, mode: string, path: KeyPath = []): Options {
  if (!isMap(given)) throw wrongKind(path.length > 0 ? path : ["options"], "an object", given);
  const entries = Object.entries(given).flatMap(([key, value]) => {
    // A URL that turned out to be null must not quietly test the TypeScript twin.
    if (value === undefined || (value === null && key !== "url")) return [];
    const option = ALL_OPTIONS.find(({ name }) => name === key);
    if (option?.notIn?.includes("library")) return [];
    if (option) return [[key, option.type.read(value, [...path, key])]];
    // A caller may spread its own settings in, so even a near miss of one of ours is no error.
    const meant = ALL_OPTIONS.find(({ name, flag }) => key === flag || isTypoOf(key, name));
    if (meant)
      process.emitWarning(
        `${key} is not an option of vox-conformance, and is ignored. Did you mean ${meant.name}?`,
      );
    return [];
  });
  const section = path.length === 0 && isMap(given[mode]) ? given[mode] : undefined;
  return { ...Object.fromEntries(entries), ...(section && validateOptions(section, mode, [mode])) };
}

function isTypoOf(key: string, name: string): boolean {
  return key.length > 4 && distance(key.toLowerCase(), name.toLowerCase()) <= 1;
}
