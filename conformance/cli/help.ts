import { isOfEveryRun, takes } from "../options/options.ts";
import type { CommandName } from "../options/table.ts";
import { COMMANDS, FLAGS, type Flag, isRun, NAMED_COMMANDS, spellingOf } from "./commands.ts";

const SETTINGS = `Settings
  conformance.yaml can hold the URL, the files, any flag, and the users who sign in.`;

const EXIT_STATUS = `Exit status
  0  At least one check ran, and no MUST failed outside the baseline
  1  A MUST failed, a core example is not hosted, or the baseline is stale
  2  Nothing could be tested`;

/** The help for one command, or for all of them. */
export function help(command: CommandName): string {
  const all = command === "auto";
  const described = all ? NAMED_COMMANDS.filter((name) => name !== "list") : [command];
  const sections = [
    ...(all ? ["Runs the Vox manual, or your own docs, against any HTTP server."] : []),
    ...[command, ...(all ? NAMED_COMMANDS : [])].map(synopsis),
    ...described.map((name) => flagList(`Flags of ${name}`, ownFlags(name))),
    ...(isRun(command)
      ? [flagList("Flags of every run", FLAGS.filter(isOfEveryRun)), SETTINGS, EXIT_STATUS]
      : []),
  ];
  return `${sections.join("\n\n")}\n`;
}

function ownFlags(command: CommandName): Flag[] {
  return FLAGS.filter(
    (flag) => takes(command, flag) && (command === "list" || !isOfEveryRun(flag)),
  );
}

function synopsis(name: CommandName): string {
  const { operands, about, example } = COMMANDS[name];
  const usage = ["conformance", name === "auto" ? "" : name, operands].filter(Boolean).join(" ");
  return `${usage}\n  ${about}\n  $ ${example}`;
}

function flagList(heading: string, flags: readonly Flag[]): string {
  const rows = flags.map((flag) => `  ${spellingOf(flag).padEnd(28)}${flag.about}`);
  return [heading, ...rows].join("\n");
}
