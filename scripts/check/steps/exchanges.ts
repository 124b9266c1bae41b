import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { explainFailures } from "../../../conformance/report/explain.ts";
import { failuresOf } from "../../../conformance/report/groups.ts";
import type { Failed } from "../../../conformance/report/phrases.ts";
import type { Report } from "../../../conformance/report/report.ts";
import type { Problem } from "../../../conformance/suite/manual/page.ts";
import { inWorkspace } from "../../../proof/workspace/workspace.ts";
import type { Findings } from "../project/findings.ts";
import { PATIENCE_SECONDS, runNode } from "../project/node.ts";

const SUITE = "scripts/check/steps/exchanges-main.ts";
const HOST = "conformance/suite/reference/host.ts";

/** Runs the suite in a process of its own, since an example under edit may crash or never return. */
export function runExchanges(root: string): Promise<Findings & { passed: number }> {
  return inWorkspace({}, async (scratch) => {
    const file = join(scratch, "report.json");
    const { output, timedOut } = await runNode([SUITE, file], root);
    if (!existsSync(file)) return { passed: 0, notes: [], problems: [crash(output, timedOut)] };

    const report: Report = JSON.parse(readFileSync(file, "utf8"));
    const problems = failuresOf(report).flat().map(brokenPromise);
    if (report.exitStatus === 2) {
      problems.push({ file: HOST, line: 1, message: report.conclusion });
    }
    const notes = report.checks.flatMap((outcome) =>
      outcome.status === "skipped" ? [`${outcome.id} was skipped. ${outcome.reason}`] : [],
    );
    return { passed: report.summary.passed, notes, problems };
  });
}

function brokenPromise(outcome: Failed): Problem {
  // The TypeScript twin has stopped by now, so a command that repeats the request would reach nothing.
  const details = explainFailures([outcome], 80).filter(
    (line) => !/^(Source|Manual|Repeat)/.test(line),
  );
  return {
    file: outcome.file ?? HOST,
    line: outcome.failure.line ?? outcome.line ?? 1,
    message: [
      `The TypeScript twin does not keep ${outcome.id}.`,
      ...details,
      `Correct the page, or examples/${outcome.example}/app.ts.`,
    ].join("\n"),
  };
}

function crash(output: string, timedOut: boolean): Problem {
  const [, file = HOST, line = 1] =
    /(examples\/[\w-]+\/[\w-]+\.ts):(\d+)/.exec(output) ??
    /(reference-impl\/[\w/-]+\.ts):(\d+)/.exec(output) ??
    [];
  const cause = timedOut
    ? `It had not finished after ${PATIENCE_SECONDS} s. Look for an endless loop.`
    : (/^\w*Error\b.*/m.exec(output)?.[0] ?? output.trim());
  return {
    file,
    line: Number(line),
    message: `The TypeScript twin stopped, so no exchange was checked.\n${cause}`,
  };
}
