import { expect, test } from "vitest";
import { runLoad } from "./load.ts";
import { problemsIn } from "./problems.ts";
import { VISITS } from "./visits.ts";

const load = await runLoad(1000, 600);
const heaps = (...sizes) => sizes.map((heapMiB) => ({ ...load.samples.at(-1), heapMiB }));
// So short a run ends before the heap has settled.
const healthy = { ...load, samples: heaps(12, 9, 9) };
const census = (change) => ({ samples: [{ ...load.samples.at(-1), ...change }] });

test("a short run has every kind of request, and no problem", () => {
  expect(Object.keys(load.byKind).sort()).toEqual(Object.keys(VISITS).sort());
  expect(problemsIn(1000, healthy, [])).toEqual([]);
});

test.each([
  ["Only 999 of 1000", { requests: 999 }],
  ["Request 7", { wrongAnswers: ["Request 7"] }],
  ["but 0 reported", census({ errorsReported: 0 })],
  ["uploads were accepted", census({ uploadsAccepted: 1 })],
  ["never finished", census({ unfinished: 1 })],
  ["server's heap grew by 3", { samples: heaps(14, 9, 12) }],
  ["Closing lost 1", { closing: { inFlight: 2, answered: 1 } }],
  ["limiter gave 1 wrong", {}, [{ wrongAnswers: 1 }]],
  ["limiter's heap grew by 20", {}, heaps(20, 30, 40)],
])("reports: %s", (words, change, limiter = []) => {
  expect(problemsIn(1000, { ...healthy, ...change }, limiter)).toEqual([
    expect.stringContaining(words),
  ]);
});
