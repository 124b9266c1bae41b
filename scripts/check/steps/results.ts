import type { PageCheck } from "../../../conformance/suite/manual/manual.ts";
import { InputError } from "../../../conformance/text/input-error.ts";
import { RESULTS } from "../../../proof/matrix/results.ts";
import { type StaleResult, staleResults } from "../../../proof/matrix/stale.ts";
import type { Findings, Options } from "../project/findings.ts";

/**
 * Reports the committed verdicts that were measured on a check or a program that has changed since.
 * Outside CI, that is a problem only where CI is sure to fail and Node alone can mend it.
 */
export function resultFindings(
  root: string,
  checks: readonly PageCheck[],
  { frozen }: Options,
): Findings {
  const problem = (message: string): Findings => ({
    problems: [{ file: RESULTS, line: 0, message }],
  });
  let stale: StaleResult[];
  try {
    stale = staleResults(root, checks);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return problem(error.message);
  }

  const due = stale.filter((result) => frozen || (result.checksDiffer && !needsGo(result)));
  const left = stale.filter((result) => !due.includes(result));
  const lines = [
    "These results are stale. Measure them again, and commit them:",
    ...due.map(({ target, examples }) => `  ${target}: ${examples.join(", ")}`),
    `Run: ${commandFor(due)}`,
  ];
  return {
    ...(due.length > 0 ? problem(lines.join("\n")) : { problems: [] }),
    unchecked: left.length > 0 ? [leftToCi(left)] : [],
  };
}

function leftToCi(stale: readonly StaleResult[]): string {
  const examples = [...new Set(stale.flatMap(({ examples }) => examples))].join(", ");
  const outcome = stale.some(({ checksDiffer }) => checksDiffer)
    ? "The list of checks has changed, so that run will fail and attach new results for you to commit."
    : "It passes with no new result files if every verdict stays as it was.";
  return [
    `What ${stale.map(({ target }) => target).join(", ")} now answer for ${examples}.`,
    `You need no Go: the CI workflow on GitHub measures that. ${outcome}`,
    `To measure it yourself: ${commandFor(stale)}`,
  ].join("\n    ");
}

function needsGo({ target }: StaleResult): boolean {
  return target.startsWith("vox-");
}

function commandFor(stale: readonly StaleResult[]): string {
  const download = stale.some(needsGo) ? ["--download"] : [];
  return ["npm run matrix --", ...download, ...stale.map(({ target }) => target)].join(" ");
}
