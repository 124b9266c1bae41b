import { expect, test } from "vitest";
import { capturesIn, validateExpected } from "./validate.ts";

const response = (value, body) => ({
  status: "200",
  reason: "",
  headers: [["Content-Type", value]],
  body,
});

test.each([
  [response("<any thing>", "x"), 11, "is no matcher"],
  [response("text/plain", "a <absent>"), 13, "is no matcher"],
  [response("text/plain", "<duration > 5ms>"), 13, "is no matcher"],
  [response("application/json", '{\n"a" 1}'), 14, "expected a colon"],
  [response("text/plain", "<any>".repeat(1001)), 13, "matcher limit"],
])("a response that nothing could match is refused at its line (%#)", (expected, line, words) => {
  expect(() => validateExpected(expected, 10)).toThrow(
    expect.objectContaining({ line, message: expect.stringContaining(words) }),
  );
});

test("filler is not spelt out to validate it", () => {
  const body = `["${"{{64MiB}}".repeat(20)}", {{n}}]`;
  expect(() => validateExpected(response("application/json", body), 1)).not.toThrow();
});

test("captures are found in headers and bodies", () => {
  expect(capturesIn(response("<any as a>", "<any> <any as b>"))).toEqual(["b", "a"]);
});
