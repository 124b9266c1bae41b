import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../../conformance/cli/testing/process.ts";
import { ruleIdOf } from "../../conformance/plan/select.ts";
import ROWS from "./fixtures/guards/expected.json" with { type: "json" };
import { started } from "./testing/started.ts";

const FOLDER = join(import.meta.dirname, "fixtures/guards");

/** A rule that must find each app's mistake. */
const FOUND_BY = {
  "redirect-carries-page-data": "guard/protected-answer-stays-in",
  "guard-only-before-slash-redirect": "guard/protected-answer-stays-in",
  "csrf-refusal-hides-open-write": "guard/refused-write-changes-nothing",
  "split-document-checks-nothing": "guard/protected-answer-stays-in",
  "internal-header-skips-guard": "guard/no-header-opens-it",
  "override-after-guard": "guard/no-method-override",
  "upgrade-skips-guard": "guard/protected-answer-stays-in",
  "event-stream-left-open": "guard/protected-answer-stays-in",
  "gzip-holds-back-events": "browser/events-not-held-back",
  "limiter-before-cors": "cors/on-errors-too",
  "malformed-token-gives-500": "guard/malformed-credentials-refused",
  "slash-redirect-leaves-site": "redirect/stays-on-site",
  "guard-and-security-both-forgotten": "guard/protected-answer-stays-in",
  "cache-ignores-user": "users/answer-stays-private",
  "user-shared-between-requests": "users/no-mix-up-at-once",
};

const EXIT_STATUS = { MUST: 1, SHOULD: 0, sound: 0, "not green": 2, "exit 2": 2 };

async function run({ app, args }, FIXED) {
  const url = await started(process.execPath, [join(FOLDER, `${app}.mjs`)], { FIXED });
  const words = args.map((word) => (word.endsWith(".yaml") ? join(FOLDER, word) : word));
  const { status, stdout, stderr } = await cli(["probe", url, ...words, "--reporter", "json"]);
  const failed = stdout && JSON.parse(stdout).checks.filter((check) => check.status === "failed");
  return { status, output: stdout + stderr, failed: [...failed].map(({ id }) => ruleIdOf(id)) };
}

test.each(ROWS)("$app: $right", async (row) => {
  const { status, output, failed } = await run(row, "0");
  expect(status, output).toBe(EXIT_STATUS[row.want]);
  if (row.says) expect(output).toContain(row.says);
  if (row.want === "MUST" || row.want === "SHOULD") expect(failed).toContain(FOUND_BY[row.app]);
  if (row.twin) expect(await run(row, "1")).toMatchObject({ status: 0, failed: [] });
});
