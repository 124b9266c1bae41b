import { expect, test } from "vitest";
import { inRounds, ratios, spread } from "./figures.ts";

test("a figure is the median with its range", () => {
  expect([spread([10, 2, 3], 0), spread([1, 2, 4, 9], 1)]).toEqual(["3 (2–10)", "3.0 (1.0–9.0)"]);
});

test("rounds rotate the contenders, and ratios pair them round by round", async () => {
  let clock = 0;
  const samples = await inRounds(2, { a: () => ++clock, b: () => ++clock });
  expect([...samples.values()]).toEqual([
    [1, 4],
    [2, 3],
  ]);
  expect(ratios(samples.get("b"), samples.get("a"))).toEqual([2, 0.75]);
});
