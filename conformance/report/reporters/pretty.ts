import type { AccessTable } from "../../model/access.ts";
import type { Outcome } from "../../model/check.ts";
import type { PageUpdate } from "../../plan/plan.ts";
import { ruleIdOf } from "../../plan/select.ts";
import { count, listOf } from "../../text/wording.ts";
import { ACCESS_HEADING, showAccess } from "../access.ts";
import { differs } from "../conventions.ts";
import { explainFailures } from "../explain.ts";
import {
  bySubject,
  failuresOf,
  foldRoutes,
  type Group,
  nameOf,
  nameOfFolded,
  remarksOf,
  whereOf,
  worstOf,
} from "../groups.ts";
import {
  counts,
  DIFFERENCES,
  type Failed,
  leadOf,
  markersOf,
  NOT_A_FAULT,
  place,
  remark,
  title,
  totalsOf,
} from "../phrases.ts";
import type { Report } from "../report.ts";
import { printable, printableLines } from "../visible.ts";

const CODES = { bold: 1, label: 2, actual: 31, expected: 32, warning: 33 };
const VALUE_WIDTH = 100;
const NAME_WIDTH = 48;
/** A longer run has a line for each file or route, and none for each check. */
const MOST_LISTED = 40;
/** This many skips with one cause are shown as one entry, even in a short run. */
const LEAST_GROUPED = 3;
/** Later failures get one line each. */
const MOST_EXPLAINED = 20;
const MOST_DIFFERENCES_EXPLAINED = 5;
const MOST_ACCESS_ROWS = 15;
const MARKS = {
  fatal: ["actual", "✗"],
  failed: ["warning", "!"],
  differed: ["warning", "≠"],
  passed: ["expected", "✓"],
  skipped: ["label", "-"],
} as const;
const CELL_TONES = { failed: "actual", passed: "expected", skipped: "label" } as const;

type Paint = (tone: keyof typeof CODES, text: string) => string;

interface Style {
  paint: Paint;
  /** The worst that happened to any of these. */
  mark(outcomes: readonly Outcome[]): string;
}

/** For people at a terminal: an overview, what was left out, the failures, then the verdict. */
export function pretty(report: Report, colour = false): string {
  const paint: Paint = (tone, text) => (colour ? `\x1b[${CODES[tone]}m${text}\x1b[0m` : text);
  const mark: Style["mark"] = (outcomes) => {
    const [tone, sign] = MARKS[worstOf(outcomes, report)];
    return paint(tone, sign);
  };
  const style = { paint, mark };
  const { lines, unlisted } = overview(report, style);
  const failures = failuresOf(report).filter(([{ baseline }]) => baseline !== "known");
  const faults = failures.filter(([first]) => !differs(first, report.target.name));
  const differences = failures.slice(faults.length);
  const explained = (groups: Group<Failed>[], most: number, noun: string): string[][] => [
    ...groups.slice(0, most).map((group) => detail(group, style)),
    inBrief(groups.slice(most), noun, style),
  ];
  const sections = [
    [paint("bold", title(report)), ...leadOf(report)],
    lines,
    report.access ? accessTable(report.access, paint) : [],
    remarks(unlisted, report, style),
    ...explained(faults, MOST_EXPLAINED, "failure"),
    differences.length > 0 ? [`${paint("bold", `${DIFFERENCES}.`)} ${NOT_A_FAULT}`] : [],
    ...explained(differences, MOST_DIFFERENCES_EXPLAINED, "difference"),
    ...(report.updates ?? []).map((update) => updateLines(update, paint)),
    [
      paint("bold", totalsOf(report)),
      paint(report.exitStatus === 0 ? "expected" : "actual", printable(report.conclusion)),
    ],
    report.notes.map(printableLines),
  ];
  return `${sections
    .filter((section) => section.length > 0)
    .map((section) => section.join("\n"))
    .join("\n\n")}\n`;
}

/** `unlisted` are the outcomes that got no line of their own, so their remarks are still to print. */
function overview(
  { mode, checks, target }: Report,
  style: Style,
): { lines: string[]; unlisted: Outcome[] } {
  const { paint, mark } = style;
  const shown = checks.filter((outcome) => !(outcome.status === "skipped" && outcome.abandoned));
  const unlisted = new Set(shown);
  const row = (outcome: Outcome, indent = "  "): string => {
    unlisted.delete(outcome);
    const name =
      mode === "docs" ? `${place(outcome)}  ${printable(outcome.sentence)}` : printable(outcome.id);
    const aside = remark(outcome) ?? (mode === "probe" && printable(outcome.sentence));
    const line = `${indent}${mark([outcome])} ${name}${aside ? `  ${paint("label", aside)}` : ""}`;
    // A failure's marker comes with its explanation.
    const markers =
      outcome.status === "skipped" ? markerLines([outcome], `${indent}  `, paint) : [];
    return [line, ...markers].join("\n");
  };

  const hasRoutes = new Set(shown.flatMap(({ subject }) => subject ?? [])).size > 1;
  const loose = mode === "suite" ? [] : shown.filter(({ subject }) => !(hasRoutes && subject));
  const listed = new Set(loose.length <= MOST_LISTED ? loose : []);
  const grouped = new Set(
    remarksOf(shown, mode).flatMap(({ outcomes }) =>
      outcomes.length >= LEAST_GROUPED && outcomes[0].status === "skipped" ? outcomes : [],
    ),
  );
  const rows = [...listed]
    .filter((outcome) => !grouped.has(outcome))
    .map((outcome) => row(outcome));

  const { subjects, others } = foldRoutes(
    bySubject(shown.filter((outcome) => !listed.has(outcome))),
    mode,
  );
  const [first, ...rest] = others.flatMap(([, own]) => own);
  if (first) subjects.push([nameOfFolded(subjects, others), [first, ...rest]]);
  const width = subjects.reduce((most, [name]) => Math.max(most, printable(name).length), 0);
  const fewKnown = shown.filter(({ baseline }) => baseline === "known").length <= MOST_LISTED;
  const summaries = subjects.flatMap(([subject, outcomes]) => {
    const head = `  ${mark(outcomes)} ${printable(subject).padEnd(Math.min(width, NAME_WIDTH))}  `;
    const reasons = new Set(outcomes.map((each) => each.status === "skipped" && each.reason));
    const [reason] = reasons;
    if (mode === "suite" && reasons.size === 1 && reason) {
      for (const outcome of outcomes) unlisted.delete(outcome);
      return [head + paint("label", printable(reason))];
    }
    const broken = outcomes.filter((outcome) => outcome.subject && outcome.status === "failed");
    const which = printable(listOf([...new Set(broken.map(({ id }) => ruleIdOf(id)))], 3));
    const known = fewKnown ? outcomes.filter(({ baseline }) => baseline === "known") : [];
    return [
      head + paint("label", counts(outcomes, target.name)) + (which && `  ${which}`),
      ...known.map((outcome) => row(outcome, "    ")),
    ];
  });
  const gap = rows.length > 0 && summaries.length > 0 ? [""] : [];
  return { lines: [...rows, ...gap, ...summaries], unlisted: [...unlisted] };
}

function accessTable(table: AccessTable, paint: Paint): string[] {
  const { head, rows, leftOut } = showAccess(table, MOST_ACCESS_ROWS);
  const texts = [head, ...rows.map(({ name, cells }) => [name, ...cells.map(({ text }) => text)])];
  const widths = head.map((_, at) => Math.max(...texts.map((line) => line[at]?.length ?? 0)));
  const padded = (text: string, at: number): string =>
    at === head.length - 1 ? text : text.padEnd(Math.min(widths[at] ?? 0, 2 * NAME_WIDTH));
  const lines = rows.map(({ name, cells }) => [
    padded(name, 0),
    ...cells.map(({ text, tone }, at) => paint(CELL_TONES[tone], padded(text, at + 1))),
  ]);
  return [
    paint("bold", ACCESS_HEADING),
    ...[head.map(padded), ...lines].map((line) => `  ${line.join("  ")}`),
    ...(leftOut > 0
      ? [`  ${count(leftOut, "more route")}. Add --output report.html to see them.`]
      : []),
  ];
}

function remarks(outcomes: Outcome[], { mode }: Report, { paint, mark }: Style): string[] {
  const all = remarksOf(outcomes, mode);
  const lines = all
    .slice(0, MOST_LISTED)
    .flatMap(({ words, outcomes: group }) => [
      `${mark(group)} ${paint("bold", `${counts(group)}:`)} ${words}`,
      `    ${paint("label", whereOf(group, 4))}`,
      ...markerLines(group, "    ", paint),
    ]);
  const more = all.slice(MOST_LISTED).flatMap((each) => each.outcomes);
  if (more.length === 0) return lines;
  return [
    ...lines,
    `${mark(more)} ${counts(more)} with other remarks. Add --output report.html to see them.`,
  ];
}

function markerLines(outcomes: readonly Outcome[], indent: string, paint: Paint): string[] {
  return markersOf(outcomes).map((marker) => `${indent}${paint("label", "Marker")}   ${marker}`);
}

function updateLines({ file, diff }: PageUpdate, paint: Paint): string[] {
  const lines = printableLines(diff.trimEnd())
    .split("\n")
    .map((line) =>
      /^[+-]/.test(line) ? paint(line[0] === "+" ? "expected" : "actual", line) : line,
    );
  return [paint("bold", `Updated ${printable(file)}`), ...lines];
}

function detail(group: Group<Failed>, { paint, mark }: Style): string[] {
  const [{ level, id }] = group;
  const others = group.length > 1 ? ` and ${group.length - 1} more with one cause` : "";
  return [
    `${mark(group)} ${level} ${paint("bold", printable(id))}${others}`,
    ...explainFailures(group, VALUE_WIDTH, paint).map((line) => `  ${line}`),
  ];
}

function inBrief(groups: Group<Failed>[], noun: string, { paint, mark }: Style): string[] {
  if (groups.length === 0) return [];
  const lines = groups.flatMap((group) => {
    const [first] = group;
    const { cause, request, message } = first.failure;
    const what = group.length > 1 ? cause : [request, message].filter(Boolean).join("  ");
    const where = group.length > 1 ? whereOf(group, 4) : nameOf(first);
    return [
      `  ${mark(group)} ${where}  ${paint("label", printable(what ?? ""))}`,
      ...markerLines(group, "    ", paint),
    ];
  });
  const head = `${count(groups.flat().length, `more ${noun}`)}. Add --output report.html to see each in full.`;
  return [paint("bold", head), ...lines];
}
