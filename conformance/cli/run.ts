import { existsSync } from "node:fs";
import { extname } from "node:path";
import { loadSettings, SETTINGS_FILE, type Settings } from "../options/settings.ts";
import type { Report } from "../report/report.ts";
import { formatReport, type ReporterName } from "../report/reporters/format.ts";
import { MODES, type ModeName } from "../run/modes.ts";
import { InputError } from "../text/input-error.ts";
import type { Invocation } from "./arguments.ts";
import { checkOutput, removeOldReport, saveOutput } from "./output.ts";
import { showProgress } from "./progress.ts";
import type { Terminal } from "./terminal.ts";
import { optionsOf } from "./values.ts";

const BY_EXTENSION: Record<string, ReporterName> = {
  ".json": "json",
  ".xml": "junit",
  ".md": "markdown",
  ".html": "html",
};

/** `conformance`, and its `suite`, `probe` and `docs` commands. */
export async function runCommand(
  mode: ModeName,
  invocation: Invocation,
  terminal: Terminal,
): Promise<number> {
  const settings = await settingsOf(mode, invocation);
  const { output, reporter } = settings;
  // Before the run can fail, so that the last run's report never stands for this one.
  removeOldReport(output);
  if (output) await checkOutput(output, settings);

  const report = await withProgress(mode, settings, terminal);
  // GitHub reads annotations from standard output alone.
  const isAnnotated = reporter === "github";
  const shown = output && !isAnnotated ? "pretty" : (reporter ?? "pretty");
  terminal.out(formatReport(report, shown, { colour: terminal.colour }));
  if (output) {
    const saved = isAnnotated ? undefined : reporter;
    saveOutput(output, formatReport(report, saved ?? BY_EXTENSION[extname(output).toLowerCase()]));
  }
  // A machine's report has the reason inside it, where a person would not look.
  if (report.exitStatus === 2 && shown !== "pretty") throw new InputError(report.conclusion);
  return report.exitStatus;
}

/** If the settings have a mistake, the report that they name is removed all the same. */
async function settingsOf(mode: ModeName, invocation: Invocation): Promise<Settings> {
  const { config: [named] = [], output: [output] = [] } = invocation.flags;
  const config = named ?? [SETTINGS_FILE, "conformance.yml"].find((file) => existsSync(file));
  try {
    return await loadSettings(mode, { config, ...optionsOf(invocation) });
  } catch (error) {
    const { outputOf } = await import("../options/settings-file.ts");
    removeOldReport(output ?? (config && outputOf(config, mode)));
    throw error;
  }
}

async function withProgress(
  mode: ModeName,
  settings: Settings,
  { status }: Terminal,
): Promise<Report> {
  const progress = status && showProgress(status);
  try {
    return await MODES[mode]({ ...settings, onProgress: progress?.update });
  } finally {
    progress?.end();
  }
}
