import { expect, test } from "vitest";
import { conclude } from "./conclude.ts";

const passed = { id: "a/passes", level: "MUST", status: "passed" };
const failed = (level, more = {}) => ({ id: "a/fails", level, status: "failed", ...more });
const skipped = (more = {}) => ({ id: "a/skips", level: "MUST", status: "skipped", ...more });

test.each([
  ["a pass", [passed], false, 0],
  ["a failed MUST", [passed, failed("MUST")], false, 1],
  ["a failed SHOULD", [failed("SHOULD")], false, 0],
  ["a failed SHOULD under --strict", [failed("SHOULD")], true, 1],
  ["a failed MAY under --strict", [failed("MAY")], true, 0],
  ["a known failure", [failed("MUST", { baseline: "known" })], true, 0],
  ["a stale entry", [{ ...passed, baseline: "stale" }], false, 1],
  ["a core example that is not hosted", [passed, skipped({ notHosted: true })], false, 1],
  ["only skips", [skipped()], false, 2],
])("%s exits as documented", (_name, outcomes, strict, exitStatus) => {
  expect(conclude(outcomes, { strict }).exitStatus).toBe(exitStatus);
});

test("a run that lost its server is never green, even if only a SHOULD saw it", () => {
  expect(
    conclude([passed, failed("SHOULD")], { strict: false, interrupted: "Gone." }).exitStatus,
  ).toBe(1);
});

test.each([
  [[passed], { untested: "No guard got a verdict." }, 2, "No guard got a verdict."],
  [[failed("MUST")], { untested: "No verdict." }, 1, "1 MUST check failed. No verdict."],
  [[passed], { caveat: "2 went unchecked." }, 0, "No check failed. 2 went unchecked."],
  [[failed("MUST")], { caveat: "2 went unchecked." }, 1, "1 MUST check failed. 2 went unchecked."],
])("what a plan found shows in conclusion %#", (outcomes, found, exitStatus, conclusion) => {
  expect(conclude(outcomes, { strict: false, ...found })).toEqual({ exitStatus, conclusion });
});
