import { type CommandName, OPTIONS, type Option, RUNS } from "./table.ts";
import type { ValuesOf } from "./value-types.ts";

type Table = typeof OPTIONS;

export type OptionName = keyof Table;

/** Any option of any command, after validation. */
export type Options = ValuesOf<Table>;

/** The names of the options that `Mode` takes in the library. */
type NamesOf<Mode extends CommandName> = {
  [K in OptionName]: Table[K] extends { notIn: readonly ["library", ...string[]] }
    ? never
    : Mode extends Table[K]["commands"][number]
      ? K
      : never;
}[OptionName];

type SharedName = NamesOf<"suite"> & NamesOf<"probe"> & NamesOf<"docs">;
type OwnOptions<Mode extends CommandName> = Pick<Options, Exclude<NamesOf<Mode>, SharedName>>;

/** What every run takes. `conformance --help` describes each option. */
export interface RunOptions extends Pick<Options, SharedName> {
  onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface SuiteOptions extends OwnOptions<"suite"> {}

export interface ProbeOptions extends Omit<OwnOptions<"probe">, "guard"> {
  guard?: string | Options["guard"];
}

export interface DocsOptions extends OwnOptions<"docs"> {}

/** An entry of the table, with its name and its flag's. */
export interface NamedOption extends Option {
  name: OptionName;
  flag: string | false;
}

export const ALL_OPTIONS: readonly NamedOption[] = Object.entries<Option>(OPTIONS).map(
  ([name, option]) => ({
    flag: name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
    ...option,
    name: name as OptionName,
  }),
);

export function takes(command: CommandName, option: Option): boolean {
  if (command === "auto") return takes("suite", option) || takes("probe", option);
  return option.commands.includes(command);
}

export function isOfEveryRun(option: Option): boolean {
  return RUNS.every((command) => takes(command, option));
}

/** The keys that the settings file takes in a mode's section, or else at its top level. */
export function settingsUnder(section?: CommandName): NamedOption[] {
  return ALL_OPTIONS.filter(
    (option) => !option.notIn?.includes("settings") && (!section || takes(section, option)),
  );
}
