import type { Options } from "../options/options.ts";
import { OptionError } from "../options/value-types.ts";
import { InputError } from "../text/input-error.ts";
import type { Invocation } from "./arguments.ts";
import { FLAGS, type Flag } from "./commands.ts";

/** The options that a command line gives, validated. */
export function optionsOf({ url, files, flags }: Invocation): Options {
  const given = FLAGS.flatMap((flag) => {
    const values = flags[flag.name];
    return values ? [[flag.name, readFlag(flag, values)]] : [];
  });
  return {
    ...(url !== undefined && { url }),
    ...(files.length > 0 && { files }),
    ...Object.fromEntries(given),
  };
}

function readFlag({ name, flag, type }: Flag, values: readonly string[]): unknown {
  try {
    return type.read(type.fromFlags?.(values, [name]) ?? values[0], [name]);
  } catch (error) {
    throw error instanceof OptionError ? new InputError(`--${flag} ${error.problem}`) : error;
  }
}
