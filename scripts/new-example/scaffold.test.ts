import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadManual } from "../../conformance/suite/manual/load.ts";
import { writeFiles } from "../../proof/workspace/workspace.ts";
import { LOCK_FILE, lockOf, printLock } from "../check/promises/lock.ts";
import { checkout, ROOT } from "../testing/checkout.ts";
import { scaffold } from "./scaffold.ts";

const MAIN = "scripts/new-example/main.ts";

test.for([
  ["Request_ID", undefined, /not an example id/],
  ["../escape", undefined, /not an example id/],
  ["two--hyphens", undefined, /not an example id/],
  ["x".repeat(41), undefined, /40 characters at most/],
  ["wire", undefined, /reserved/],
  ["terminate-early", undefined, /taken: examples\/terminate-early\/app\.ts exists/],
  ["index", undefined, /taken: site\/content\/docs\/recipes\/index\.mdx exists/],
  ["cookies", "middleware", /taken: examples\/cookies\/app\.ts exists/],
  ["sample-one", "/usage/", /would fail servers that pass today/],
  ["sample-one", "wire", /would fail servers that pass today/],
  ["sample-one", "midleware", /no page "midleware" to add to\. Did you mean middleware\?/],
])("refuses %s", ([id, page, message]) => {
  expect(() => scaffold(ROOT, id, page)).toThrow(message);
});

test("what it writes passes the check, which then asks for new results", async () => {
  const project = checkout();
  onTestFinished(project.remove);
  // Whether other promises have changed is not this test's concern.
  writeFiles(project.root, { [LOCK_FILE]: printLock(lockOf({ ...loadManual(), entries: [] })) });
  project.commit();
  const file = "site/content/docs/recipes/session.mdx";
  const page = project.read(file);

  expect(await project.node(MAIN)).toEqual({ status: 2, output: expect.stringMatching(/^Usage/) });
  expect(await project.node(MAIN, "sample-one", "nowhere")).toMatchObject({ status: 2 });
  expect(existsSync(join(project.root, "examples/sample-one"))).toBe(false);

  expect((await project.node(MAIN, "xyzzy-sample")).output).toContain("npm run check");
  await project.node(MAIN, "sample-one", "recipes/session");
  expect(project.read(file).startsWith(page)).toBe(true);
  expect(project.read("site/content/docs/recipes/index.mdx")).toMatch(
    /\|\n\| [^|]+ \| \[Xyzzy sample\]\(\/recipes\/xyzzy-sample\/\) \|\n\n/,
  );

  const { output, status } = await project.node("scripts/check/main.ts");
  expect(output).toMatch(/^proof\/results\n.* stale.*\n(.*\n)* +reference: .*xyzzy-sample/);
  expect(output).toMatch(/^1 problem\.\n\d+ checks passed on the TypeScript twin/m);
  expect(output).toMatch(/^9 files changed since main, .* tsc, the linter and 2 faults\.$/m);
  expect(output).toMatch(/^Not checked:\n +Whether the prose is true/m);
  expect(status).toBe(1);
  expect(project.read(LOCK_FILE)).toContain('"xyzzy-sample/handler-answers"');
});
