import { expect, test } from "vitest";
import { RunSummary } from "./summary.ts";

test.each([
  ["slow reads", 60_000, true, undefined, true],
  ["quick reads", 1, true, undefined, false],
  ["slow writes", 60_000, false, undefined, false],
  ["slow reads under --jobs 1", 60_000, true, 1, false],
])("--jobs is suggested, or not, after %s", (_name, roundTripMs, isRead, jobs, suggested) => {
  const summary = new RunSummary();
  for (let sent = 0; sent < 20; sent++) summary.recordResponse(roundTripMs, isRead);
  expect(summary.summarise([], 1, { jobs }).notes.join().includes("--jobs 8")).toBe(suggested);
});
