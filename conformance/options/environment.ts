import { didYouMean } from "../text/suggest.ts";
import { isMap, type KeyPath, OptionError } from "./value-types.ts";

const VARIABLE = /\$(\$?)\{([A-Za-z_]\w*)\}/g;
const PLAIN_SHELL_WORD = /^[\w@+=:,./-]*$/;

export function hasVariable(value: unknown): boolean {
  return JSON.stringify(value).search(VARIABLE) >= 0;
}

/** Replaces each `${NAME}` in the texts of a value. `$${NAME}` stands for that text itself. */
export function expandVariables(value: unknown, path: KeyPath): unknown {
  if (Array.isArray(value)) return value.map((item, at) => expandVariables(item, [...path, at]));
  if (isMap(value)) {
    const entries = Object.entries(value);
    return Object.fromEntries(
      entries.map(([key, item]) => [key, expandVariables(item, [...path, key])]),
    );
  }
  if (typeof value !== "string") return value;
  return value.replace(VARIABLE, (whole, escaped: string, name: string) => {
    if (escaped) return whole.slice(1);
    const found = Object.hasOwn(process.env, name) ? process.env[name] : undefined;
    if (found === undefined) {
      const hint = didYouMean(name, Object.keys(process.env));
      throw new OptionError(
        path,
        `needs the environment variable ${name}, which is not set.${hint}`,
      );
    }
    if (!isShellCommand(path) || PLAIN_SHELL_WORD.test(found)) return found;
    // Pasted in, the value would run as code. The shell reads the variable itself.
    return process.platform === "win32" ? `%${name}%` : whole;
  });
}

function isShellCommand(path: KeyPath): boolean {
  return /^((suite|probe|docs)\.)?(start|users\..*\.login\.command)$/s.test(path.join("."));
}
