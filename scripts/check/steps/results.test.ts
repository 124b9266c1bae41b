import { join } from "node:path";
import { expect, test } from "vitest";
import { Fingerprints } from "../../../proof/matrix/fingerprint.ts";
import { RESULTS, writeResult } from "../../../proof/matrix/results.ts";
import { inWorkspace, writeFiles } from "../../../proof/workspace/workspace.ts";
import { resultFindings } from "./results.ts";

const check = (id, more) => ({
  id,
  example: id.split("/")[0],
  level: "MUST",
  exchanges: [],
  ...more,
});
const CHECKS = [check("door/opens"), check("bell/rings", { via: "burst" })];
const PROJECT = {
  "examples/door/main.go": "package main // A door.\n",
  "examples/door/app.ts": "open(); // A door.\n",
  "conformance/suite/procedures/burst.ts": "send();\n",
};

/** What a contributor is told after `edits`, when the manual has `checks`. */
const told = (edits, checks = CHECKS, frozen = false) =>
  inWorkspace(PROJECT, async (root) => {
    for (const name of ["reference", "vox-0.6.0"]) {
      const measured = CHECKS.map((check) => ({
        id: check.id,
        level: check.level,
        fingerprint: new Fingerprints(root).of(check, name),
      }));
      writeResult(join(root, RESULTS), name, { schemaVersion: 1, target: {}, checks: measured });
    }
    writeFiles(root, edits);
    const { problems, unchecked } = resultFindings(root, checks, { frozen });
    return { problem: problems[0]?.message, note: unchecked[0] };
  });

test("a fault, a test, a port or the other profile's check makes nothing stale", async () => {
  const edits = Object.fromEntries(
    ["faults.ts", "koa.ts", "app.test.ts"].map((name) => [`examples/door/${name}`, "edited"]),
  );
  expect(await told(edits, [...CHECKS, check("door/x", { profile: "onion" })], true)).toEqual({});
});

test("comments and layout make nothing stale", async () => {
  const edits = Object.fromEntries(
    Object.entries(PROJECT).map(([name, text]) => [name, `// New.\n\n${text.replace("A", "The")}`]),
  );
  expect(await told(edits, CHECKS, true)).toEqual({});
});

test("an edit to Go is left to CI, and fails in a CI that has not measured it", async () => {
  const edits = { "examples/door/routes.go": "package main" };
  expect(await told(edits)).toEqual({
    note: expect.stringMatching(/^What vox-0.6.0 .* door\.\n.*no Go.* no new result files/),
  });
  expect(await told(edits, CHECKS, true)).toEqual({
    problem: expect.stringMatching(/vox-0.6.0: door\nRun: npm run matrix -- --download vox-0.6.0$/),
  });
});

test.for([
  ["a program", { "examples/door/app.ts": "close();" }, /-- reference$/],
  ["a procedure", { "conformance/suite/procedures/burst.ts": "" }, /reference vox-0.6.0$/],
])("an edit to %s in TypeScript is left to CI", async ([, edits, command]) => {
  expect(await told(edits)).toEqual({ note: expect.stringMatching(command) });
});

test.for([
  ["a new check", [...CHECKS, check("bell/stops")]],
  ["a removed check", [CHECKS[0]]],
  ["a changed level", [CHECKS[0], { ...CHECKS[1], level: "SHOULD" }]],
])("%s needs new results, and only Node's are demanded", async ([, checks]) => {
  expect(await told({}, checks)).toEqual({
    problem: expect.stringMatching(/\n {2}reference: bell\nRun: npm run matrix -- reference$/),
    note: expect.stringMatching(/^What vox-0.6.0 .*\n.* attach new results/),
  });
});
