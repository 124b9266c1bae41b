import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadManual } from "../../conformance/suite/manual/load.ts";
import { Fingerprints } from "../../proof/matrix/fingerprint.ts";
import { writeResult } from "../../proof/matrix/results.ts";
import { inWorkspace } from "../../proof/workspace/workspace.ts";
import { readTargets } from "./read.ts";
import { rowsOf } from "./rows.ts";

const fingerprint = { check: "c", source: "s" };
const target = (profile, statuses, id = "other") => ({
  id,
  fingerprints: { of: () => fingerprint },
  result: {
    target: { profile },
    checks: Object.entries(statuses).map(([id, status]) => ({ id, status, fingerprint })),
  },
});
const statusesOf = ({ cells }) => cells.map(({ result }) => result.status);

test("a target's pass under its own profile is not shown for the other profile's check", () => {
  const checks = ["vox", "onion"].map((profile) => ({ id: "a/b", profile, owed: true }));
  const targets = [target(undefined, { "a/b": "passed" }), target("onion", { "a/b": "failed" })];
  expect(rowsOf(checks, targets).map(statusesOf)).toEqual([
    ["passed", "other-profile"],
    ["other-profile", "failed"],
  ]);
});

test("another framework differs from a convention, and fails only what any server owes", () => {
  const checks = [{ id: "a/b" }, { id: "a/b", owed: true }];
  const targets = ["koa", "vox-0.5.0", "vox-0.6.0", "reference"].map((id) =>
    target("vox", { "a/b": "failed" }, id),
  );
  expect(rowsOf(checks, targets).map(statusesOf)).toEqual([
    ["differs", "differs", "failed", "failed"],
    ["failed", "failed", "failed", "failed"],
  ]);
});

test("a check that a result lacks is neither a pass nor a difference", () => {
  const [row] = rowsOf([{ id: "a/b" }], [target("vox", { "a/b": "passed" }), target("vox", {})]);
  expect(statusesOf(row)).toEqual(["passed", "unmeasured"]);
  expect(row.mixed).toBe(false);
});

test("a skip is a difference only where the check is optional", () => {
  const targets = [target("vox", { "a/b": "passed" }), target("vox", { "a/b": "skipped" })];
  const checks = ["MUST", "MAY"].map((level) => ({ id: "a/b", level }));
  expect(rowsOf(checks, targets).map(({ mixed }) => mixed)).toEqual([false, true]);
});

test("an edit takes the green mark from the targets that it touches, with no restart", () =>
  inWorkspace({}, async (root) => {
    const check = loadManual().checks.find(({ id }) => id === "hello-world/body-sent");
    const folder = join(root, "examples/hello-world");
    cpSync(new URL("../../examples/hello-world", import.meta.url), folder, { recursive: true });
    for (const name of ["vox-0.6.0", "reference", "koa"]) {
      const fingerprint = new Fingerprints(root).of(check, name);
      const checks = [{ id: check.id, status: "passed", fingerprint }];
      writeResult(join(root, "proof/results"), name, { schemaVersion: 1, target: {}, checks });
    }
    const shown = (check) => statusesOf(rowsOf([check], readTargets(root))[0]).join(" ");
    const edit = (file, find, replace) =>
      writeFileSync(
        join(folder, file),
        readFileSync(join(folder, file), "utf8").replaceAll(find, replace),
      );

    edit("main.go", "\n", "\r\n");
    writeFileSync(join(folder, ".DS_Store"), "left by a file manager");
    expect(shown({ ...check, sentence: "Reworded.", line: 1 })).toBe("passed passed passed");

    const falsified = structuredClone(check);
    falsified.exchanges[0].response.body = "Goodbye";
    expect(shown(falsified)).toBe("stale stale stale");
    edit("main.go", "Hello", "Goodbye");
    expect(shown(check)).toBe("stale passed passed");
    edit("koa.ts", "Hello", "Goodbye");
    expect(shown(check)).toBe("stale passed stale");
    edit("app.ts", "Hello", "Goodbye");
    expect(shown(check)).toBe("stale stale stale");
  }));

test.for(["{", "null", '{"schemaVersion": 2, "target": {}, "checks": []}'])(
  "the result file %s is refused by name",
  (text) =>
    inWorkspace({ "proof/results/koa.json": text }, async (root) => {
      expect(() => readTargets(root)).toThrow(/koa\.json is not a report/);
    }),
);
