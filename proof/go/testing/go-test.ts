import { expect } from "vitest";
import { inWorkspace } from "../../workspace/workspace.ts";
import { moduleFor } from "../libraries.ts";
import { runGoTool } from "../toolchain.ts";
import { voxAt } from "../vox.ts";

/** Runs `go test` on a program's files, and fails unless each test that they declare passed. */
export async function expectGoTestsToPass(files, flags = []) {
  const { ok, stdout, stderr } = await inWorkspace(
    { ...files, ...moduleFor(files, voxAt()) },
    (cwd) => runGoTool("go", ["test", "-vet=off", "-timeout=150s", "-v", ...flags, "."], { cwd }),
  );
  expect(ok, stdout + stderr).toBe(true);
  const declared = Object.values(files).flatMap(
    (source) => source.match(/(?<=^func )Test\w+(?=\(\w+ \*testing\.T\))/gm) ?? [],
  );
  expect(declared).not.toEqual([]);
  expect((stdout.match(/(?<=^--- PASS: )\w+/gm) ?? []).sort()).toEqual(declared.sort());
}
