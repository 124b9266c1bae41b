import { brotliCompressSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { MAX_JSON_DEPTH } from "../../compare/json-tree.ts";
import { MAX_MATCHERS } from "../../compare/template.ts";
import { MAX_RESPONSE_BYTES } from "../../send/target.ts";
import { fence, tryDocs } from "../testing/try-docs.ts";

const answering = (...lines) =>
  fence("http", "GET /a", "Host: shop.test", "", "HTTP/1.1 200 OK", ...lines);
const body = (text) => ({ body: text });
const header = (name, value) => ({ headers: { [name]: value } });
const packed = (coding, bytes) => ({ ...header("Content-Encoding", coding), body: bytes });

test.each([
  [["", "Hello, {name}!"], body("Hello, Ada!"), body("Bye, Ada!")],
  [["", "one", "  ...", "four"], body("one\ntwo\nthree\nfour"), body("one\ntwo")],
  [["", "one", "...", "two"], body("one\ntwo"), body("two")],
  [["", "<h1>Hi</h1>"], body("<h1>Hi</h1>"), body("<h2>Hi</h2>")],
  [["", "<title>"], body("x"), { status: 404 }],
  [["", "hi  "], body("hi"), body("hi ")],
  [["", "hi{{newline}}"], body("hi\n"), body("hi")],
  [["", "[1] started"], body("[1] started"), body("[2] started")],
  [["", "(no content)"], body(""), body("x")],
  [["", "<binary data>"], body("\0"), { status: 500 }],
  [
    ["", '{"id": <id>, "at": "{time}", "n": <integer>}'],
    { json: { id: 1, at: "x", n: 2 } },
    { json: { id: 1, at: "x", n: "2" } },
  ],
  [["", '{"at": "<time>"}'], { json: { at: "x" } }, { json: { at: 1 } }],
  [["", '{"jwt": "eyJ..."}'], { json: { jwt: "eyJabc" } }, { json: { jwt: "abc" } }],
  [["", '{"a": "<b>x</b>"}'], { json: { a: "<b>x</b>" } }, { json: { a: "<i>x</i>" } }],
  [
    ["", '{"self": "https://shop.test/a"}'],
    ({ headers }) => ({ json: { self: `http://${headers.host}/a` } }),
    { json: { self: "https://other.test/a" } },
  ],
  [["Content-Length: 1", "Date: then", "X-Request-Id: 1", "X-Kind: a"], header("X-Kind", "a"), {}],
  [["X-Count: <count>"], header("X-Count", "1"), {}],
  [["X-Powered-By: <absent>"], {}, header("X-Powered-By", "me")],
  [
    ["Link: <https://shop.test/a?p=2>;", '  rel="next"'],
    header("Link", '</a?p=2>; rel="next"'),
    header("Link", '</a?p=3>; rel="next"'),
  ],
  [
    ["Location: https://shop.test/b"],
    header("Location", "/b"),
    header("Location", "https://other.test/b"),
  ],
  [
    ["Location: /b"],
    ({ headers }) => header("Location", `http://${headers.host}/b`),
    header("Location", "/c"),
  ],
  [
    ["Location: https://login.example/b"],
    header("Location", "https://login.example/b"),
    header("Location", "/b"),
  ],
  [["Content-Encoding: gzip", "", "hi"], packed("gzip", gzipSync("hi")), packed("gzip", "hi")],
  [
    ["", "hi"],
    packed("br", brotliCompressSync("hi")),
    packed("gzip", gzipSync(Buffer.alloc(MAX_RESPONSE_BYTES + 1))),
  ],
  [
    ["", "grün"],
    {
      ...header("Content-Type", "text/plain; charset=iso-8859-1"),
      body: Buffer.from("grün", "latin1"),
    },
    body("grun"),
  ],
])("%j passes one answer and fails another", async (lines, right, wrong) => {
  expect((await tryDocs(answering(...lines), right)).verdicts).toBe("passed");
  expect((await tryDocs(answering(...lines), wrong)).verdicts).toBe("failed");
});

test("a server's trailing newline is shown, with the way to write it", async () => {
  const { outcomes } = await tryDocs(answering("", "hi"), body("hi\n"));
  expect(outcomes[0].failure).toMatchObject({
    differences: [{ expected: "hi", actual: "hi\n" }],
    hint: expect.stringContaining("{{newline}}"),
  });
});

test("a placeholder that the request filled must come back", async () => {
  const text = fence("", "GET /a/{id}", "", "200 OK", "", '{"id": {id}}');
  expect((await tryDocs(text, { json: { id: 7 } }, { vars: { id: "7" } })).verdicts).toBe("passed");
  expect((await tryDocs(text, { json: { id: 8 } }, { vars: { id: "7" } })).verdicts).toBe("failed");
});

test("a Location may carry the target's prefix", async () => {
  const { verdicts } = await tryDocs(answering("Location: /b"), header("Location", "/api/b"), {
    prefix: "/api",
  });
  expect(verdicts).toBe("passed");
});

test("JSON with no status needs a success, and any JSON value will do", async () => {
  const text = fence("", "GET /a") + fence("json", "true");
  expect((await tryDocs(text, { status: 201, body: "true\n" })).verdicts).toBe("passed");
  expect((await tryDocs(text, { status: 404, body: "true\n" })).verdicts).toBe("failed");
});

test.each([
  [
    ["Content-Type: application/json", "", "{", '"a": 1', '"b": 2}'],
    /^Line 10: The JSON cannot be read/,
  ],
  [["", '{"a": 1'], /^Line 7: The JSON cannot be read/],
  [Array(1001).fill("A: b"), /header limit/],
  [["", "{ a: 1 }"], /key in double quotes/],
  [["", "[".repeat(MAX_JSON_DEPTH + 1)], /JSON depth limit/],
  [["", "a ... ".repeat(MAX_MATCHERS + 1)], /matcher limit/],
])("a response that cannot be read is skipped at its line (%#)", async (lines, reason) => {
  const { outcomes, sent } = await tryDocs(answering(...lines));
  expect(outcomes).toMatchObject([{ status: "skipped", reason: expect.stringMatching(reason) }]);
  expect(sent).toEqual([]);
});

test.each([
  ["b", "passed", 2],
  ["/api/a", "failed", 11],
  ["/b", "skipped", 1],
  ["http://other.invalid/api/b", "skipped", 1],
])("curl -L under /api, redirected to %s, is %s", async (location, verdict, requests) => {
  const reply = ({ line }) =>
    line === "GET /api/b" ? body("hi") : { status: 302, ...header("Location", location) };
  const { verdicts, sent } = await tryDocs(fence("", "$ curl -L h/a", "hi"), reply, {
    prefix: "/api",
  });
  expect([verdicts, sent.length]).toEqual([verdict, requests]);
});

test("curl's output may be an error's body, but only if it is equal in every value", async () => {
  const outcomeOf = async (shown, json) => {
    const page = fence("", "$ curl h/a", JSON.stringify(shown));
    return (await tryDocs(page, { status: 404, json }, { match: "shape" })).outcomes[0];
  };
  expect(await outcomeOf({ error: "gone" }, { error: "lost" })).toMatchObject({
    status: "skipped",
    marker: { text: "<!-- conformance: status=404 -->" },
  });
  expect(await outcomeOf({ error: "..." }, { error: "lost" })).toMatchObject({ status: "skipped" });
  expect(await outcomeOf({ text: "hi" }, { text: "lost" })).toMatchObject({ status: "failed" });
  expect(await outcomeOf({ code: 17 }, { code: 17 })).toMatchObject({
    status: "passed",
    note: "The status was 404, which the command does not print.",
  });
});

test("a failure after a skipped write mentions it", async () => {
  const { outcomes } = await tryDocs(fence("", "PUT /a", "", "200 OK") + answering(), {
    status: 404,
  });
  expect(outcomes[1].failure.hint).toBe(
    "It may depend on the write at line 2, which was not sent.",
  );
});
