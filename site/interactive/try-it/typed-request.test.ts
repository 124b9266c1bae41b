import fc from "fast-check";
import { expect, test } from "vitest";
import { LineError } from "../../../conformance/text/input-error.ts";
import { readTypedRequest } from "./typed-request.ts";

const variables = new Map([["run", "7"]]);

test("fills variables, and takes a body that looks like HTTP as a body", () => {
  const text = "\nPOST /a/{{run}}\nX-Pad: {{3B}}\n\none\n\nGET / HTTP/1.1\n\n";
  expect(readTypedRequest(text, variables)).toEqual({
    method: "POST",
    target: "/a/7",
    headers: [["X-Pad", "xxx"]],
    body: "one\n\nGET / HTTP/1.1",
  });
});

test.each([
  ["", 1, "A request starts with"],
  ["\n\nget / HTTP/1.1", 3, "in capitals"],
  ["GET /a b HTTP/1.1", 1, "without spaces"],
  ["HTTP/1.1 200 OK", 1, "A request starts with"],
  ["GET {{run}} HTTP/1.1", 1, 'start with "/"'],
  ["GET / HTTP/1.0", 1, "Only HTTP/1.1"],
  ["CONNECT / HTTP/1.1", 1, "real connection"],
  ["GET /\nA: 1\noops", 3, '"oops" is not a header'],
  ["GET /\nGET /again", 2, "one at a time"],
  ["GET /\nA: 1\nB: a{{newline}}b", 3, "B contains a line break"],
  ["GET /\nexpect: 100-continue", 2, "expect needs a real connection"],
  ["POST /\nContent-Length: 5\n\nhéllo", 2, "The body has 6 bytes"],
  ["POST /\n\n{{token}}", 3, "{{token}} has no value. These have one: {{run}}."],
  ["POST /\n\n{{9MiB}}{{9MiB}}", 3, "at most 16 MiB"],
  ["GET /\nA: {{20KiB}}", 1, "431"],
])("refuses %j at line %i", (text, line, words) => {
  expect(() => readTypedRequest(text, variables)).toThrow(
    expect.objectContaining({ line, message: expect.stringContaining(words) }),
  );
});

test("any text gives a request, or an error at one of its lines", () => {
  const piece = fc.constantFrom("GET /", " HTTP/1.1", "\n", "A: ", "{{run}}", "{{x}}", " ", "\r");
  const texts = fc.array(fc.oneof(piece, piece, fc.string())).map((pieces) => pieces.join(""));
  const holds = (text) => {
    try {
      return /^[A-Z]/.test(readTypedRequest(text, variables).method);
    } catch (error) {
      return error instanceof LineError && error.line >= 1 && error.line <= text.split("\n").length;
    }
  };
  expect(fc.check(fc.property(texts, holds), { seed: 1, numRuns: 500 }).counterexample).toBeNull();
});
