import { expect, test } from "vitest";
import { fence, tryDocs } from "../testing/try-docs.ts";

const outcomeOf = async (shown, json, options) =>
  (await tryDocs(fence("", "$ curl h/a", JSON.stringify(shown)), { json }, options)).outcomes[0];

test.each([
  [{ a: [{ id: 1 }, { id: 2 }] }, { a: [{ id: 3 }, { id: 4 }] }, "body.a[*].id"],
  [{ stock: { x: 1 } }, { stock: { y: 1 } }, "body.stock"],
  [{ peers: { x: { up: true } } }, { peers: {} }, "body.peers"],
])("%j against %j suggests a place, and ignoring it passes", async (shown, json, place) => {
  const { failure } = await outcomeOf(shown, json);
  expect(failure.marker.text).toBe(`<!-- conformance: ignore=${place} -->`);
  expect((await outcomeOf(shown, json, { ignore: [place] })).status).toBe("passed");
});

test.each([
  [{ user: { name: "a", age: 1 } }, { user: { name: "a", years: 1 } }],
  [{ user: { name: "a" } }, { user: {} }],
  [{ color: "red" }, { color: "blue" }],
])("%j against %j is no case for --ignore", async (shown, json) => {
  expect((await outcomeOf(shown, json)).failure.hint ?? "").not.toContain("--ignore");
});

test("--ignore leaves out only its place", async () => {
  const { failure } = await outcomeOf({ a: 1, b: 1 }, { a: 2, b: 2 }, { ignore: ["body.a"] });
  expect(failure.differences).toMatchObject([{ where: "body.b" }]);
});
