import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { moduleFiles } from "../go/module.ts";
import { expectGoTestsToPass } from "../go/testing/go-test.ts";
import { hasVox } from "../go/testing/vox.ts";
import { runGoTool } from "../go/toolchain.ts";
import { voxAt } from "../go/vox.ts";
import { inWorkspace, readFolder } from "../workspace/workspace.ts";

const folder = (path) => readFolder(join(import.meta.dirname, "../..", path));

describe.skipIf(!(await hasVox()))("on Vox 0.6.0", () => {
  test.for(["proof/claims/vox", "examples/wrapped-route", "examples/workarounds"])(
    "the Go tests in %s pass",
    (path) => expectGoTestsToPass(folder(path)),
  );
});

test.skipIf(!(await hasVox("0.5.0")))("Vox 0.5.0 routes as /upgrade/ says", async () => {
  const files = {
    ...moduleFiles(voxAt("0.5.0").folder),
    "upgrade_test.go": readFileSync(join(import.meta.dirname, "upgrade_test.go"), "utf8"),
  };
  const { stdout, stderr } = await inWorkspace(files, (cwd) =>
    runGoTool("go", ["test", "-vet=off", "-v", "."], { cwd }),
  );
  expect(stdout, stderr).toContain("--- PASS: TestRoutesOfVersion05");
});

test("the grep command of /upgrade/ finds old patterns, and no new ones", async () => {
  const page = readFileSync(
    join(import.meta.dirname, "../../site/content/docs/upgrade.mdx"),
    "utf8",
  );
  const [command] = /^grep -rnE .*/m.exec(page);
  const old = ["app.Get(`/towels/(?P<id>\\d+)`, h)", 'app.Route("*", "/files/.*", h)'];
  const current = ['app.Get("/{$}", chain(a, b))', 'app.Route("*", "/files/{path...}", h)'];
  const { stdout } = await inWorkspace({ "main.go": [...old, ...current].join("\n") }, (cwd) =>
    execa(command, { cwd, shell: true }),
  );
  expect(stdout.split("\n")).toEqual(old.map((line, at) => `./main.go:${at + 1}:${line}`));
});

test("every program that has a chain has the one that was tested", () => {
  const chainIn = (file) => /^func chain\(.*?^\}$/ms.exec(readFileSync(file, "utf8"))?.[0];
  const tested = chainIn("examples/wrapped-route/main.go");
  const copies = globSync("{examples,site/snippets}/**/*.go").filter(chainIn);
  expect(copies.length).toBeGreaterThan(1);
  expect(copies.filter((file) => chainIn(file) !== tested)).toEqual([]);
});
