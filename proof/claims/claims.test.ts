import { readFileSync } from "node:fs";
import { join } from "node:path";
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
