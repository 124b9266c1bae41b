import fc from "fast-check";
import { expect, test } from "vitest";
import { recogniser } from "./likeness.ts";

const response = (path, text) => ({
  status: 200,
  headers: [],
  body: Buffer.from(text),
  request: { path },
});
const nonces = fc.array(fc.noBias(fc.uuid()), { minLength: 6, maxLength: 6 });

test.each([
  ["*", "Welcome to the shop"],
  ['{"pin":"1234","id":"*"}', '{"id":"*"}'],
  ["<p>Three robes</p><i>*</i>", "<p>Not here</p><i>*</i>"],
])("whatever the nonces, %s is recognised and %s is not taken for it", (secret, other) => {
  const holds = fc.property(nonces, (ids) => {
    const left = [...ids];
    const make = (path, text) => response(path, text.replace("*", left.pop()));
    const samples = [1, 2, 3].map(() => make("/admin", secret));
    const recognise = recogniser(samples, [make("/unknown", other)]);
    expect(recognise(make("/ADMIN", secret))).toBe("same");
    expect(recognise(make("/ADMIN", other))).toBe("other");
  });
  fc.assert(holds, { seed: 4, numRuns: 300 });
});

test("a clock that moves on after the samples hides nothing", () => {
  const samples = [1, 2, 3].map(() => response("/admin", "Vault at 09:59:59"));
  expect(recogniser(samples, [])(response("/ADMIN", "Vault at 10:00:00"))).toBe("same");
});
