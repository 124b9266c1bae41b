import type { Outcome } from "../../model/check.ts";
import { ruleIdOf } from "../../plan/select.ts";
import { count, listOf } from "../../text/wording.ts";
import { failsRun } from "../conclude.ts";
import { explainFailures } from "../explain.ts";
import { bySubject, failuresOf, type Group, nameOf, remarksOf, whereOf } from "../groups.ts";
import { counts, type Failed, place, remark, tally, title } from "../phrases.ts";
import type { Report } from "../report.ts";
import { printable, printableLines } from "../visible.ts";

const CODES = { bold: 1, label: 2, actual: 31, expected: 32, warning: 33 };
const VALUE_WIDTH = 100;
const NAME_WIDTH = 48;
/** A longer run has a line for each file or route, and none for each check. */
const MOST_LISTED = 40;
/** So many skips with one cause get one entry, even in a short run. */
const LEAST_GROUPED = 3;
/** Later failures get one line each. */
const MOST_EXPLAINED = 20;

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
    if (outcomes.some((outcome) => failsRun(outcome, report.strict))) return paint("actual", "✗");
    if (outcomes.some(({ status }) => status === "failed")) return paint("warning", "!");
    return outcomes.some(({ status }) => status === "passed")
      ? paint("expected", "✓")
      : paint("label", "-");
  };
  const style = { paint, mark };
  const { lines, untold } = overview(report, style);
  const failures = failuresOf(report).filter(([{ baseline }]) => baseline !== "known");
  const sections = [
    [paint("bold", title(report)), ...(report.lead ? [printableLines(report.lead)] : [])],
    lines,
    remarks(untold, report, style),
    ...failures.slice(0, MOST_EXPLAINED).map((group) => detail(group, style)),
    inBrief(failures.slice(MOST_EXPLAINED), style),
    [
      paint("bold", tally(report.summary)),
      paint(report.exitStatus === 0 ? "expected" : "actual", printable(report.conclusion)),
    ],
    report.notes.map(printableLines),
  ];
  return `${sections
    .filter((section) => section.length > 0)
    .map((section) => section.join("\n"))
    .join("\n\n")}\n`;
}

/** Also gives the outcomes whose remarks it has left for later. */
function overview({ mode, checks }: Report, style: Style): { lines: string[]; untold: Outcome[] } {
  const { paint, mark } = style;
  const shown = checks.filter((outcome) => !(outcome.status === "skipped" && outcome.abandoned));
  const untold = new Set(shown);
  const row = (outcome: Outcome, indent = "  "): string => {
    untold.delete(outcome);
    const name =
      mode === "docs" ? `${place(outcome)}  ${printable(outcome.sentence)}` : printable(outcome.id);
    const aside = remark(outcome) ?? (mode === "probe" && printable(outcome.sentence));
    return `${indent}${mark([outcome])} ${name}${aside ? `  ${paint("label", aside)}` : ""}`;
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

  const subjects = bySubject(shown.filter((outcome) => !listed.has(outcome)));
  const width = subjects.reduce((most, [name]) => Math.max(most, printable(name).length), 0);
  const fewKnown = shown.filter(({ baseline }) => baseline === "known").length <= MOST_LISTED;
  const summaries = subjects.flatMap(([subject, outcomes]) => {
    const head = `  ${mark(outcomes)} ${printable(subject).padEnd(Math.min(width, NAME_WIDTH))}  `;
    const reasons = new Set(outcomes.map((each) => each.status === "skipped" && each.reason));
    const [reason] = reasons;
    if (mode === "suite" && reasons.size === 1 && reason) {
      for (const outcome of outcomes) untold.delete(outcome);
      return [head + paint("label", printable(reason))];
    }
    const broken = outcomes.filter((outcome) => outcome.subject && outcome.status === "failed");
    const which = printable(listOf([...new Set(broken.map(({ id }) => ruleIdOf(id)))], 3));
    const known = fewKnown ? outcomes.filter(({ baseline }) => baseline === "known") : [];
    return [
      head + paint("label", counts(outcomes)) + (which && `  ${which}`),
      ...known.map((outcome) => row(outcome, "    ")),
    ];
  });
  const gap = rows.length > 0 && summaries.length > 0 ? [""] : [];
  return { lines: [...rows, ...gap, ...summaries], untold: [...untold] };
}

function remarks(outcomes: Outcome[], { mode }: Report, { paint, mark }: Style): string[] {
  const all = remarksOf(outcomes, mode);
  const lines = all
    .slice(0, MOST_LISTED)
    .flatMap(({ words, outcomes: group }) => [
      `${mark(group)} ${paint("bold", `${counts(group)}:`)} ${words}`,
      `    ${paint("label", whereOf(group, 4))}`,
    ]);
  const more = all.slice(MOST_LISTED).flatMap((each) => each.outcomes);
  if (more.length === 0) return lines;
  return [
    ...lines,
    `${mark(more)} ${counts(more)} with other remarks. Add --output report.html to see them.`,
  ];
}

function detail(group: Group<Failed>, { paint, mark }: Style): string[] {
  const [{ level, id }] = group;
  const others = group.length > 1 ? ` and ${group.length - 1} more with one cause` : "";
  return [
    `${mark(group)} ${level} ${paint("bold", printable(id))}${others}`,
    ...explainFailures(group, VALUE_WIDTH, paint).map((line) => `  ${line}`),
  ];
}

function inBrief(groups: Group<Failed>[], { paint, mark }: Style): string[] {
  if (groups.length === 0) return [];
  const lines = groups.map((group) => {
    const [first] = group;
    const { cause, request, message } = first.failure;
    const what = group.length > 1 ? cause : [request, message].filter(Boolean).join("  ");
    const where = group.length > 1 ? whereOf(group, 4) : nameOf(first);
    return `  ${mark(group)} ${where}  ${paint("label", printable(what ?? ""))}`;
  });
  const head = `${count(groups.flat().length, "more failure")}. Add --output report.html to see each in full.`;
  return [paint("bold", head), ...lines];
}
