import { beforeAll, describe, type TestContext, test } from "vitest";
import type { CheckInfo } from "./model/check.ts";
import type { DocsOptions, ProbeOptions, RunOptions, SuiteOptions } from "./options/options.ts";
import { applySettingsFile } from "./options/settings-file.ts";
import { validateOptions } from "./options/validate.ts";
import { title } from "./report/phrases.ts";
import type { Report } from "./report/report.ts";
import { testResultOf, unexplainedFailure } from "./report/test-result.ts";
import { runDocs, runProbe, runSuite } from "./run/modes.ts";
import { listChecks } from "./suite/list.ts";

export interface DescribeSuiteOptions extends Omit<RunOptions, "url">, SuiteOptions {
  /** A function is called after the file's `beforeAll` hooks. Default: the TypeScript twin. */
  url?: string | (() => string | Promise<string>) | undefined;
}

/** The kit bounds each request itself. */
const NO_TIMEOUT = 0;

/** Registers one test for each of the manual's checks. */
export function describeSuite(options: DescribeSuiteOptions = {}): void {
  describe("conformance", () => {
    let report: Report;
    beforeAll(async () => {
      const url = typeof options.url === "function" ? await options.url() : options.url;
      // A URL that turned out to be undefined must not quietly test the twin.
      report = await runSuite({ ...options, url: "url" in options ? (url ?? "") : undefined });
      throwIfUnexplained(report);
    }, NO_TIMEOUT);
    for (const check of listChecks(selectionOf(options))) register(check, () => report);
  });
}

/** The options as they stand while Vitest collects the tests, when there is no URL yet. */
function selectionOf(options: DescribeSuiteOptions): RunOptions & SuiteOptions {
  const given = validateOptions({ ...options, url: "" }, "suite");
  return given.config === undefined ? given : applySettingsFile(given.config, "suite", given);
}

/** Probes a running server now, and registers one test for each check. Await it. */
export async function describeProbe(options: RunOptions & ProbeOptions): Promise<void> {
  describeReport(await runProbe(options));
}

/** Runs Markdown files against a running server now, and registers one test for each exchange. Await it. */
export async function describeDocs(options: RunOptions & DocsOptions): Promise<void> {
  describeReport(await runDocs(options));
}

function describeReport(report: Report): void {
  describe(title(report), () => {
    beforeAll(() => throwIfUnexplained(report));
    for (const check of report.checks) register(check, () => report);
  });
}

function throwIfUnexplained(report: Report): void {
  const message = unexplainedFailure(report);
  if (message) throw new Error(message);
}

function register({ id, level }: CheckInfo, getReport: () => Report): void {
  test(`${level} ${id}`, (context: TestContext) => {
    const { checks, strict } = getReport();
    const outcome = checks.find((candidate) => candidate.id === id);
    if (!outcome) throw new Error(`The run has no result for ${id}.`);
    const result = testResultOf(outcome, strict);
    if (result.as === "skip") context.skip(result.message);
    if (result.as === "fail") {
      // The kit's own stack would only hide the promise, and the line at which it is made.
      throw Object.assign(new Error(result.detail ? `\n${result.detail}` : result.message), {
        stack: "",
      });
    }
  });
}
