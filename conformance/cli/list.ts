import { PORTABLE } from "../model/check.ts";
import { listChecks } from "../suite/list.ts";
import { InputError } from "../text/input-error.ts";
import type { Invocation } from "./arguments.ts";
import type { Terminal } from "./terminal.ts";
import { optionsOf } from "./values.ts";

/** One check a line, id first, so that `grep` and `cut` work on it. */
export function listCommand(invocation: Invocation, terminal: Terminal): number {
  const { reporter = "pretty", ...selection } = optionsOf(invocation);
  if (reporter !== "pretty" && reporter !== "json")
    throw new InputError(`--reporter is pretty or json for a list, not ${reporter}.`);
  const checks = listChecks(selection);
  if (reporter === "json") {
    terminal.out(`${JSON.stringify({ schemaVersion: 1, checks }, null, 2)}\n`);
    return 0;
  }
  const width = Math.max(...checks.map(({ id }) => id.length));
  const lines = checks.map(({ id, level, group = "", portable, sentence }) => {
    const groups = portable ? `${group},${PORTABLE}` : group;
    return `${id.padEnd(width)}  ${level.padEnd(6)}  ${groups.padEnd(16)}  ${sentence}\n`;
  });
  terminal.out(lines.join(""));
  return 0;
}
