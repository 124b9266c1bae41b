import escapeHtml from "escape-html";
import type { Outcome } from "../../model/check.ts";
import { bySubject } from "../groups.ts";
import { title } from "../phrases.ts";
import type { Report } from "../report.ts";
import { type TestResult, testResultOf, unexplainedFailure } from "../test-result.ts";
import { printable } from "../visible.ts";

/** Some JUnit readers require a time. It is always 0, so that two equal runs give equal reports. */
const TIME = 0;

interface Case {
  name: string;
  outcome?: Outcome;
  result: TestResult;
}

/** One test suite for each example, file or probe topic. */
export function junit(report: Report): string {
  const suites = [...bySubject(report.checks)].map(([subject, outcomes]): [string, Case[]] => [
    subject,
    outcomes.map((outcome) => ({
      name: outcome.id,
      outcome,
      result: testResultOf(outcome, report.strict),
    })),
  ]);
  const message = unexplainedFailure(report);
  if (message) suites.push(["run", [{ name: "run", result: { as: "fail", message } }]]);

  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${totals(
      title(report),
      suites.flatMap(([, cases]) => cases),
    )}>`,
    ...suites.flatMap(([subject, cases]) => [
      `  <testsuite${totals(subject, cases)}>`,
      ...cases.map((testCase) => caseElement(subject, testCase)),
      "  </testsuite>",
    ]),
    "</testsuites>\n",
  ].join("\n");
}

function totals(name: string, cases: Case[]): string {
  const total = (as: TestResult["as"]): number =>
    cases.filter(({ result }) => result.as === as).length;
  return attributes({
    name,
    tests: cases.length,
    failures: total("fail"),
    errors: 0,
    skipped: total("skip"),
    time: TIME,
  });
}

function caseElement(classname: string, { name, outcome, result }: Case): string {
  const open = `    <testcase${attributes({ name, classname, time: TIME, file: outcome?.file, line: outcome?.line })}`;
  if (result.as === "pass") return `${open}/>`;
  const tag = result.as === "fail" ? "failure" : "skipped";
  const about = attributes({
    message: result.message,
    type: tag === "failure" ? outcome?.level : undefined,
  });
  return `${open}>\n      <${tag}${about}>${escapeHtml(result.detail ?? (tag === "failure" ? result.message : ""))}</${tag}>\n    </testcase>`;
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .map(([name, value]) =>
      value === undefined ? "" : ` ${name}="${escapeHtml(printable(String(value)))}"`,
    )
    .join("");
}
