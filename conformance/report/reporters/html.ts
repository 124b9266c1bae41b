import escapeHtml from "escape-html";
import type { AccessTable } from "../../model/access.ts";
import type { Outcome } from "../../model/check.ts";
import { count } from "../../text/wording.ts";
import { ACCESS_HEADING, showAccess } from "../access.ts";
import { failsRun } from "../conclude.ts";
import { differs } from "../conventions.ts";
import {
  bySubject,
  failuresOf,
  foldRoutes,
  type Group,
  nameOf,
  nameOfFolded,
  type Remark,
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
  SUBJECTS,
  title,
  totalsOf,
} from "../phrases.ts";
import type { Report } from "../report.ts";
import { printable, printableLines, showDifference } from "../visible.ts";
import { STYLE } from "./html-style.ts";

/** Later failures start folded. */
const MOST_OPEN = 5;
const MOST_ACCESS_ROWS = 50;
const MARKS = {
  fatal: ["failed", "✗"],
  failed: ["tolerated", "!"],
  differed: ["tolerated", "≠"],
  passed: ["passed", "✓"],
  skipped: ["skipped", "–"],
};

/** One file with no script and no outside request, failures first. */
export function html(report: Report): string {
  const { checks, mode, strict, target, access, updates = [] } = report;
  const failures: string[] = [];
  const differences: string[] = [];
  for (const [at, group] of failuresOf(report).entries()) {
    if (differs(group[0], target.name)) differences.push(failure(group, false, false));
    else failures.push(failure(group, failsRun(group[0], strict), at < MOST_OPEN));
  }
  // Flags are for copying, and several lines may be set in columns.
  const notes = report.notes.map((note) =>
    /\n| --/.test(note) ? `<pre>${escapeHtml(printableLines(note))}</pre>` : `<p>${text(note)}</p>`,
  );
  const sections = Object.entries({
    Failures: failures,
    [DIFFERENCES]: differences.length > 0 ? [`<p>${NOT_A_FAULT}</p>`, ...differences] : [],
    [ACCESS_HEADING]: access ? [accessTable(access)] : [],
    "Updated pages": updates.map(
      ({ file, diff }) =>
        `<p><code>${text(file)}</code></p><pre>${escapeHtml(printableLines(diff))}</pre>`,
    ),
    "Skips and remarks": remarksOf(checks, mode).map(remarkList),
    Notes: notes,
    [SUBJECTS[mode]]: subjectLists(report),
  }).filter(([, entries]) => entries.length > 0);
  const links = sections.map(([heading], at) => `<a href="#part-${at}">${heading}</a>`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${totalsOf(report)}: ${text(title(report))}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<p class="soft">${text(title(report))}</p>
<h1 class="${report.exitStatus === 0 ? "passed" : "failed"}">${totalsOf(report)}</h1>
${leadOf(report)
  .map((line) => `<p class="lead">${text(line)}</p>`)
  .join("\n")}
<p>${text(report.conclusion)}</p>
${links.length > 1 ? `<nav aria-label="Parts of this report">${links.join(" ")}</nav>` : ""}
${sections.map(([heading, entries], at) => `<h2 id="part-${at}">${heading}</h2>\n${entries.join("\n")}`).join("\n")}
</main>
</body>
</html>
`;
}

function text(raw: string): string {
  return escapeHtml(printable(raw));
}

function sentence({ sentence: raw }: Outcome): string {
  return text(raw).replace(/`([^`]+)`/g, "<code>$1</code>");
}

/** The first of a group in full, and the others behind it. */
function failure(group: Group<Failed>, fatal: boolean, open: boolean): string {
  const [first, ...others] = group;
  const tone = fatal ? "failed" : "tolerated";
  const { cause, message } = first.failure;
  const about =
    others.length > 0
      ? `<strong>${text(cause ?? "")}</strong><br><small>${counts(group)}: ${text(whereOf(group, 6))}</small>`
      : `<code>${text(first.id)}</code>${open ? "" : `<br><small>${text(message)}</small>`}`;
  const rest = others.map(
    (other) =>
      `<details><summary><code>${text(nameOf(other))}</code> <small>${text(other.id)}</small></summary>${explanation(other)}</details>`,
  );
  return [
    `<details class="failure ${tone}-failure"${open ? " open" : ""}>`,
    `<summary><strong class="${tone}">${first.level}</strong> ${about}</summary>`,
    explanation(first),
    ...(rest.length > 0
      ? [`<details><summary>${rest.length} more with this cause</summary>`, ...rest, "</details>"]
      : []),
    "</details>",
  ].join("\n");
}

function explanation(outcome: Failed): string {
  const { message, differences, request, hint, curl } = outcome.failure;
  const rows = differences
    .map((difference) => showDifference(difference, 1000))
    .map(
      ({ where, expected, actual }) =>
        `<tr><th scope="row">${text(where)}</th><td><code class="passed">${text(expected)}</code></td><td><code class="failed">${text(actual)}</code></td></tr>`,
    );
  const head =
    '<thead><tr><th scope="col">Where</th><th scope="col">Expected</th><th scope="col">Actual</th></tr></thead>';
  const sources = [
    place(outcome) && text(place(outcome) ?? ""),
    pageLink(outcome),
    remark(outcome),
  ];
  return [
    `<p>${sentence(outcome)}</p>`,
    `<p><small>${sources.filter(Boolean).join(" · ")}</small></p>`,
    `<p>${request ? `<code>${text(request)}</code>: ` : ""}<strong>${text(message)}</strong></p>`,
    rows.length > 0 && `<table>${head}<tbody>${rows.join("")}</tbody></table>`,
    hint && `<p>${text(hint)}</p>`,
    markers(outcome),
    curl && `<pre class="command">${text(curl)}</pre>`,
  ]
    .filter(Boolean)
    .join("\n");
}

function markers(outcome: Outcome): string {
  return markersOf([outcome])
    .map((marker) => `<p>Marker: <code>${text(marker)}</code></p>`)
    .join("");
}

function pageLink({ page }: Outcome): string | undefined {
  if (page === undefined) return undefined;
  return /^https?:\/\//.test(page)
    ? `<a href="${text(page)}">Read the manual</a>`
    : `Manual: ${text(page)}`;
}

function accessTable(table: AccessTable): string {
  const { head, rows, leftOut } = showAccess(table, MOST_ACCESS_ROWS);
  const lines = rows.map(
    ({ name, cells }) =>
      `<tr><th scope="row"><code>${text(name)}</code></th>${cells.map((cell) => `<td class="${cell.tone}">${text(cell.text)}</td>`).join("")}</tr>`,
  );
  return [
    `<div class="access" role="region" aria-label="${ACCESS_HEADING}" tabindex="0"><table>`,
    `<thead><tr>${head.map((name) => `<th scope="col">${text(name)}</th>`).join("")}</tr></thead>`,
    `<tbody>${lines.join("\n")}</tbody></table></div>`,
    leftOut > 0 ? `<p>The JSON report has ${count(leftOut, "more route")}.</p>` : "",
  ].join("\n");
}

function remarkList({ words, outcomes }: Remark): string {
  const head = `<strong class="${outcomes[0].status}">${counts(outcomes)}</strong> ${text(words)}`;
  return checkList(head, outcomes, words);
}

function subjectLists(report: Report): string[] {
  const { subjects, others } = foldRoutes(bySubject(report.checks), report.mode);
  const lists = (some: typeof subjects): string[] =>
    some.map(([name, outcomes]) => subjectList(name, outcomes, report));
  if (others.length === 0) return lists(subjects);
  const head = `${nameOfFolded(subjects, others)} <small>${counts(others.flatMap(([, own]) => own))}</small>`;
  return [
    ...lists(subjects),
    `<details><summary>${head}</summary>`,
    ...lists(others),
    "</details>",
  ];
}

function subjectList(subject: string, outcomes: Outcome[], report: Report): string {
  const [tone, mark] = MARKS[worstOf(outcomes, report)];
  const head = `<span class="mark ${tone}">${mark}</span> <code>${text(subject)}</code> <small>${counts(outcomes, report.target.name)}</small>`;
  return checkList(head, outcomes);
}

/** `said` is a remark that `head` already shows, so the items leave it out. */
function checkList(head: string, outcomes: Outcome[], said?: string): string {
  const items = outcomes.map((outcome) => {
    const words = remark(outcome);
    const about = [outcome.level, outcome.id, place(outcome), words !== said && words];
    return `<li><strong class="${outcome.status}">${outcome.status}</strong> ${sentence(outcome)}<br><small>${text(about.filter(Boolean).join(" · "))}</small>${markers(outcome)}</li>`;
  });
  return `<details><summary>${head}</summary><ul>${items.join("")}</ul></details>`;
}
