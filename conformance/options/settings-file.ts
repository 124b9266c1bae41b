import { statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { InputError, LineError } from "../text/input-error.ts";
import { didYouMean } from "../text/suggest.ts";
import { expandVariables, hasVariable } from "./environment.ts";
import { type NamedOption, type Options, settingsUnder, takes } from "./options.ts";
import { type CommandName, RUNS } from "./table.ts";
import { readTextFile } from "./text-file.ts";
import { isMap, type KeyPath, OptionError, wrongKind } from "./value-types.ts";
import { parseYaml } from "./yaml.ts";

type Section = (typeof RUNS)[number];

/** One key of the file, with its value as it was written. */
interface Setting {
  option: NamedOption;
  section: Section | undefined;
  path: KeyPath;
  value: unknown;
}

/** The options that flags add to, name by name. A flag replaces any other. */
const MERGED = ["headers", "vars"];

/** The options of a settings file for one command, with those in `given` in their place. */
export function applySettingsFile(file: string, command: CommandName, given: Options): Options {
  const { data, lineOf } = located(file, () => parseYaml(readTextFile(file, "settings file")));
  return located(file, () => {
    try {
      return apply(settingsIn(data ?? {}), command, given, dirname(file));
    } catch (error) {
      throw error instanceof OptionError ? new LineError(lineOf(error.path), error.message) : error;
    }
  });
}

/** The `output` of a file that has a mistake elsewhere, if that much can be read. */
export function outputOf(file: string, command: CommandName): string | undefined {
  try {
    // A pipe cannot be read twice.
    const { data } = parseYaml(statSync(file).isFile() ? readTextFile(file, "settings file") : "");
    const section = isMap(data) && data[command === "auto" ? "probe" : command];
    const output = (isMap(section) && section.output) || (isMap(data) && data.output);
    return output ? fromFolder(dirname(file), String(expandVariables(output, []))) : undefined;
  } catch {
    return undefined;
  }
}

function located<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof LineError) throw new InputError(`${file}:${error.line}: ${error.message}`);
    throw error;
  }
}

function settingsIn(data: unknown, section?: Section): Setting[] {
  if (!isMap(data)) {
    if (section) throw wrongKind([section], "a map of settings", data);
    throw new LineError(1, 'The file must be a map of settings, such as "url: localhost:3000".');
  }
  const known = settingsUnder(section);
  return Object.entries(data).flatMap(([key, value]) => {
    const inner = section ? undefined : RUNS.find((name) => name === key);
    if (inner) return settingsIn(value ?? {}, inner);
    if (key === "$schema") return [];
    const path = section ? [section, key] : [key];
    const option = known.find(({ name }) => name === key);
    if (option) return [{ option, section, path, value }];
    throw new OptionError(path, whyUnknown(key, section));
  });
}

function whyUnknown(key: string, section: Section | undefined): string {
  const elsewhere = settingsUnder().find(({ name }) => name === key);
  if (elsewhere) return `belongs under ${elsewhere.commands.join(" or ")}.`;
  const known = settingsUnder(section);
  const names = [...known.map(({ name }) => name), ...(section ? [] : RUNS)];
  const hint = didYouMean(known.find(({ flag }) => flag === key)?.name ?? key, names);
  return `is not a setting.${hint || " See conformance --help."}`;
}

function apply(all: Setting[], command: CommandName, given: Options, folder: string): Options {
  const hasProbeSection = all.some(({ section }) => section === "probe");
  const guessed = hasProbeSection && !given.profile ? "probe" : "suite";
  const mode = command === "auto" ? guessed : command;
  const layers: [Options, Options] = [{}, {}];
  for (const { option, section, path, value } of all) {
    const applies = section ? section === mode : takes(given.profile ? mode : command, option);
    const isReplaced = option.name in given && !MERGED.includes(option.name);
    if (applies && !isReplaced) {
      const read = option.type.read(expandVariables(value, path), path);
      Object.assign(layers[section ? 1 : 0], {
        [option.name]: option.isFile ? fromFolder(folder, String(read)) : read,
      });
    } else if (!hasVariable(value)) {
      // A mistake shows at once, but a run needs only its own variables to be set.
      option.type.read(value, path);
    }
  }
  const fromFile = merge(...layers);
  return merge({ ...fromFile, ...(fromFile.files && { cwd: folder }) }, given);
}

function fromFolder(folder: string, path: string): string {
  const asItIs = folder === "." || path === "" || isAbsolute(path) || /^https?:\/\//i.test(path);
  return asItIs ? path : join(folder, path);
}

function merge(under: Options, over: Options): Options {
  const replaced = Object.keys(over.headers ?? {}).map((name) => name.toLowerCase());
  const kept = Object.entries(under.headers ?? {}).filter(
    ([name]) => !replaced.includes(name.toLowerCase()),
  );
  return {
    ...under,
    ...over,
    ...(under.headers && { headers: { ...Object.fromEntries(kept), ...over.headers } }),
    ...(under.vars && { vars: { ...under.vars, ...over.vars } }),
  };
}
