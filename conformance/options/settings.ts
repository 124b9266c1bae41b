import { dirname } from "node:path";
import type { Options, RunOptions } from "./options.ts";
import type { CommandName } from "./table.ts";

export const SETTINGS_FILE = "conformance.yaml";

/** All that a run is told: validated options, with those of its settings file. */
export interface Settings extends Options, Pick<RunOptions, "onProgress"> {
  /** The settings file's folder, where its commands run. */
  folder?: string | undefined;
  /** The same for `start`, unless a flag gave that. */
  startFolder?: string | undefined;
}

/** Adds the options of the file that `config` names. YAML is loaded only if there is one. */
export async function loadSettings(command: CommandName, given: Options): Promise<Settings> {
  if (given.config === undefined) return given;
  const { applySettingsFile } = await import("./settings-file.ts");
  const folder = dirname(given.config);
  return {
    ...applySettingsFile(given.config, command, given),
    folder,
    startFolder: given.start === undefined ? folder : undefined,
  };
}
