import fc from "fast-check";
import { expect, test } from "vitest";
import { editLayers } from "./edit.ts";
import { fromQuery, LAYERS, pathError, TOKENS, TRAP, toQuery } from "./setup.ts";

test("the address holds only what differs from the trap, readably", () => {
  expect(toQuery(TRAP)).toBe("");
  expect(toQuery({ ...TRAP, layers: ["guard", "route"], path: "/a/b", step: 3 })).toBe(
    "chain=guard,route&path=/a/b&step=3",
  );
  expect(fromQuery("?utm_source=x")).toEqual(TRAP);
});

test("any setup survives the address", () => {
  const setups = fc.record({
    layers: fc.shuffledSubarray([...LAYERS]),
    order: fc.constantFrom("vox", "onion"),
    wrap: fc.boolean(),
    path: fc
      .oneof(fc.string({ unit: "grapheme" }), fc.constantFrom("%2F", "%2C", "a?b=1&c#d", "+"))
      .map((text) => `/${text}`)
      .filter((path) => !pathError(path)),
    token: fc.constantFrom(...TOKENS),
    step: fc.option(fc.integer({ min: 1, max: 99 }), { nil: undefined }),
  });
  fc.assert(
    fc.property(setups, (setup) => void expect(fromQuery(toQuery(setup))).toEqual(setup)),
    { seed: 1 },
  );
});

test.each([
  ["chain=guard,cors", '"chain" takes logger, timing, guard, route or fallback, not "cors".'],
  ["chain=guard,guard", "names guard twice"],
  ["order=constructor", '"order" takes vox or onion'],
  ["wrap=", '"wrap" takes yes or no'],
  ["token=1", '"token" takes'],
  ["path=admin", 'start with "/"'],
  ["path=/a+b", "space"],
  ["step=0", '"step" is a number'],
])("says what is wrong with ?%s", (query, words) => {
  expect(() => fromQuery(query)).toThrow(words);
});

test.each([
  ["add", "logger", "logger timing guard route"],
  ["add", "fallback", "timing guard route fallback"],
  ["remove", "guard", "timing route"],
  ["up", "route", "timing route guard"],
  ["up", "timing", "timing guard route"],
  ["down", "timing", "guard timing route"],
  ["down", "route", "timing guard route"],
])("%s %s gives %s", (edit, layer, layers) => {
  expect(editLayers(TRAP.layers, edit, layer).join(" ")).toBe(layers);
});
