import type { AccessTable } from "../../model/access.ts";
import { ACCESS_HEADING, showAccess } from "../access.ts";
import { explainFailures } from "../explain.ts";
import { bySubject, failuresOf, type Group, remarksOf, whereOf, worstOf } from "../groups.ts";
import { counts, type Failed, leadOf, markersOf, SUBJECTS, title, totalsOf } from "../phrases.ts";
import { type Report, summarise } from "../report.ts";
import { printable, printableLines } from "../visible.ts";

/** GitHub drops a job summary of more than 1 MiB. Each of a report's seven lists gets this much of it. */
const LIST_BYTES = 140 * 1024;
const MOST_FAILURES = 50;
const MOST_CHARACTERS = 2000;
/** A longer table starts folded. */
const MOST_OPEN_ROWS = 15;

export const MARKDOWN_START = "## . Conformance: ";

/** For a job summary or a pull request. Whatever a server or a page said stands inside code. */
export function markdown(report: Report): string {
  const { checks, mode, notes, access, updates = [] } = report;
  const failures = failuresOf(report);
  const shown = fitting(failures.slice(0, MOST_FAILURES).map((group) => failure(group, report)));
  const blocks = [
    `## ${report.exitStatus === 0 ? "✅" : "❌"} Conformance: ${totalsOf(report)}`,
    fenced([title(report), ...leadOf(report), printable(report.conclusion)]),
    ...shown,
    ...leftOut(failures.slice(shown.length).flat().length, "failures"),
    ...(updates.length > 0
      ? [
          "### Updated pages",
          fenced(
            updates.map(({ diff }) => printableLines(diff)),
            "diff",
          ),
        ]
      : []),
    ...(access ? accessTable(access) : []),
    ...table(
      SUBJECTS[mode],
      ["Checks", "Passed", "Failed", "Skipped"],
      bySubject(checks).map(([subject, outcomes]) => [
        code(subject),
        ...Object.values(summarise(outcomes)).map(String),
      ]),
    ),
    ...table(
      "Skips and remarks",
      ["Checks", "Why", "Where"],
      remarksOf(checks, mode).map(({ words, outcomes }) => [
        counts(outcomes),
        [words, ...markersOf(outcomes)].map(code).join(" "),
        code(whereOf(outcomes, 4)),
      ]),
    ),
    ...(notes.length > 0 ? [fenced(notes.map(printableLines))] : []),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function failure(group: Group<Failed>, report: Report): string {
  const [first] = group;
  const { level, id, baseline, page = "" } = first;
  const others = group.length > 1 ? ` and ${group.length - 1} more` : "";
  const worst = worstOf(group, report);
  const mark = worst === "fatal" ? "❌" : worst === "differed" ? "≠ Differs from Vox:" : "⚠️";
  return [
    `### ${mark} ${level} ${code(id)}${others}${baseline ? " (in the baseline)" : ""}`,
    fenced(explainFailures(group, 200)),
    ...(/^https?:\/\/[^\s<>]+$/.test(page) ? [`[Read this part of the manual](<${page}>)`] : []),
  ].join("\n\n");
}

function accessTable(access: AccessTable): string[] {
  const { head, rows, leftOut: more } = showAccess(access, MOST_OPEN_ROWS);
  const lines = rows.map(({ name, cells }) => [code(name), ...cells.map(({ text }) => text)]);
  return [...table(ACCESS_HEADING, head.map(code), lines), ...leftOut(more, "routes")];
}

function table(summary: string, head: string[], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  const shown = fitting(rows.map(line));
  return [
    `<details${rows.length > MOST_OPEN_ROWS ? "" : " open"}><summary>${summary}</summary>`,
    [line(head), line(head.map(() => "---")), ...shown].join("\n"),
    ...leftOut(rows.length - shown.length, "rows"),
    "</details>",
  ];
}

/** As many from the start as fit. Counted in bytes, as GitHub counts: Chinese takes three a character. */
function fitting(items: string[]): string[] {
  let left = LIST_BYTES;
  return items.filter((item) => {
    left -= Buffer.byteLength(item) + 2;
    return left >= 0;
  });
}

function leftOut(total: number, what: string): string[] {
  return total > 0
    ? [`${total} more ${what} are left out. The \`html\` and \`json\` reporters have them all.`]
    : [];
}

/** More backticks than the text has in a row, so that it cannot close its own span or fence. */
function ticksAround(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(least, longest + 1));
}

function code(raw: string): string {
  // In a table, a backslash before a pipe would undo the pipe's own escape.
  const text = shortened(printable(raw)).replaceAll("\\|", "\\ |");
  const ticks = ticksAround(text, 1);
  return text.includes("`") ? `${ticks} ${text} ${ticks}` : `${ticks}${text}${ticks}`;
}

function fenced(lines: string[], language = "text"): string {
  const all = lines.flatMap((line) => line.split("\n")).map(shortened);
  const shown = fitting(all);
  const text = [...shown, ...(shown.length < all.length ? ["…"] : [])].join("\n");
  const ticks = ticksAround(text, 3);
  return `${ticks}${language}\n${text}\n${ticks}`;
}

function shortened(line: string): string {
  return line.length > MOST_CHARACTERS ? `${line.slice(0, MOST_CHARACTERS).toWellFormed()}…` : line;
}
