import { printableLines } from "../../conformance/report/visible.ts";
import { count } from "../../conformance/wording.ts";
import type { Findings } from "./check.ts";

/** Each problem starts with `file:line`, which terminals and editors turn into a link. */
export function formatFindings({ problems, notes }: Findings): string {
  const listed = problems
    .toSorted((a, b) => a.file.localeCompare(b.file) || a.line - b.line)
    .map(({ file, line, message }) => `${file}:${line}\n${message.replace(/^/gm, "  ")}\n`);
  const total = problems.length > 0 ? [`${count(problems.length, "problem")}.`] : [];
  return printableLines([...listed, ...total, ...notes].join("\n"));
}
