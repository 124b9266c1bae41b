import {
  chmodSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { afterAll, describe, expect, test } from "vitest";
import { runDocs } from "../../index.ts";
import { fence } from "../testing/try-docs.ts";

const cwd = mkdtempSync(join(tmpdir(), "docs-update-"));
const path = join(cwd, "api.md");
let reply;
const server = createServer((req, res) => {
  const { status = 200, headers, json, body } = typeof reply === "function" ? reply(req) : reply;
  res.writeHead(status, headers).end(body ?? JSON.stringify(json));
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const url = `http://127.0.0.1:${server.address().port}`;
afterAll(() => {
  server.close();
  rmSync(cwd, { recursive: true });
});

const run = (options) =>
  runDocs({ url, cwd, files: ["api.md"], allowWrites: true, update: true, ...options });
const get = (...lines) => fence("console", "$ curl localhost:3000/a", ...lines);
const post = (...lines) => fence("console", "$ curl localhost:3000/a -d b", ...lines);
const message = (...lines) => fence("http", "GET /a", "", ...lines);

async function update(page, answer, options) {
  reply = answer;
  writeFileSync(path, page);
  const report = await run(options);
  return { report, bytes: readFileSync(path), text: readFileSync(path, "utf8") };
}

async function expectUpdate(before, answer, after, options) {
  const { report, bytes } = await update(before, answer, options);
  expect(report.checks.flatMap(({ failure }) => failure?.hint ?? [])).toEqual([]);
  expect(bytes.toString("latin1")).toBe(Buffer.from(after).toString("latin1"));
  const second = await run(options);
  expect([report.exitStatus, second.exitStatus, second.updates]).toEqual([0, 0, undefined]);
}

test.each([
  [
    '{ "b":1,  "a" : "x" /* kept */, "id": <id>, ... }',
    { a: "y", b: 1, id: 5, z: 0 },
    '{ "b":1,  "a" : "y" /* kept */, "id": <id>, ... }',
  ],
  [
    '{"a": 1.0, "b": "eyJ...", "c": [1, ..., 3]}',
    { a: 1, b: "eyJx", c: [2, 7, 7, 4] },
    '{"a": 1.0, "b": "eyJ...", "c": [2, ..., 4]}',
  ],
  ['{"slogan":"Soft","n":1}', { n: 1, motto: "Soft" }, '{"motto":"Soft","n":1}'],
  ['{"a": 1, "b": 2, "c": 3, "d": 4}', { b: 2 }, '{"b": 2}'],
  ['{ "a": 1, "b": 2 }', { b: 2 }, '{ "b": 2 }'],
  ['{"a": 1, "b": 2, ...}', { a: 1 }, '{"a": 1, ...}'],
  ['{\n\t"a": 1, // one\n\t"b": 2\n}', { a: 1 }, '{\n\t"a": 1 // one\n}'],
  [
    '{\n  "a": 1 // one\n}',
    { a: 1, b: { c: [2] } },
    '{\n  "a": 1, // one\n  "b": {\n    "c": [\n      2\n    ]\n  }\n}',
  ],
  ['{\n  "a": 1,\n}', { a: 1, b: 2 }, '{\n  "a": 1,\n  "b": 2,\n}'],
  ["[1, 2]", [1, 3, 4], "[1, 3, 4]"],
  ['{"a": [], "b": [1]}', { a: [1], b: [] }, '{"a": [1], "b": []}'],
  [
    '{"a": "x"}',
    { a: "```</pre>{id}..." },
    '{"a": "\\u0060\\u0060\\u0060\\u003c/pre>\\u007bid}..\\u002e"}',
  ],
  [
    '{"self": "http://localhost:3000/a"}',
    { self: `${url}/b` },
    '{"self": "http://localhost:3000/b"}',
  ],
])("%s becomes what %j needs, and no more", (before, json, after) =>
  expectUpdate(get(before), { json }, get(after)),
);

test.each([
  ["text", get("Hello", "there"), { body: "Hello\nyou\ntwo\n" }, get("Hello", "you", "two")],
  [
    "text round a placeholder",
    get("v1", "at <time>"),
    { body: "v2\nat noon" },
    get("v2", "at <time>"),
  ],
  [
    "a last newline",
    message("200 OK", "", "hi"),
    { body: "hi\n" },
    message("200 OK", "", "hi{{newline}}"),
  ],
  [
    "a status and a header",
    message("HTTP/1.1 200 OK", "Date: then", "X-N: 1"),
    { status: 201, headers: { "X-N": "2" } },
    message("HTTP/1.1 201 Created", "Date: then", "X-N: 2"),
  ],
  [
    "a documented error",
    message("404 Not Found", "", '{"error": "a"}'),
    { status: 404, json: { error: "b" } },
    message("404 Not Found", "", '{"error": "b"}'),
  ],
  [
    "inline code",
    `${get()}It returns \`{"n": 1}\`.`,
    { json: { n: 2 } },
    `${get()}It returns \`{"n": 2}\`.`,
  ],
  [
    "a comment",
    get("# {", '#   "n": 1', "# }"),
    { json: { n: 1, m: 2 } },
    get("# {", '#   "n": 1,', '#   "m": 2', "# }"),
  ],
  [
    "a 64-bit number",
    get('{"n": 1}'),
    { body: '{"n":9007199254740993}' },
    get('{"n": 9007199254740993}'),
  ],
  [
    "a sample that two responses show",
    post('{"v": "r1a2"}') + get('{"v": "r1a2"}'),
    { json: { v: "r1a3" } },
    post('{"v": "r1a3"}') + get('{"v": "r1a3"}'),
  ],
])("%s is updated", (_name, before, answer, after) => expectUpdate(before, answer, after));

test("an ignored place stays, and so does a sample under --match shape", async () => {
  const json = { a: 2, b: 2, c: [{ d: "x" }, { d: "y" }] };
  const page = (b, d) => get(`{"a": 1, "b": ${b}, "c": [{"d": ${d}}]}`);
  await expectUpdate(page(1, 1), { json }, page(2, 1), { ignore: ["body.a", "body.c"] });
  await expectUpdate(page(1, 1), { json }, page(1, '"x"'), { match: "shape" });
});

let counter = 0;
test.each([
  ["another outcome", get('{"n": 1}'), { status: 500, json: { n: 2 } }],
  ["another outcome", message("200 OK"), { status: 302 }],
  ["another outcome", message("401 Unauthorized"), { json: { n: 2 } }],
  [
    "does not name that status",
    get('{"error": "expired"}'),
    { status: 404, json: { error: "no route" } },
  ],
  ["reports an error", get('{"ok": true}'), { json: { ok: false } }],
  ["not JSON", get('{"n": 1}'), { body: "<html>" }],
  ["status line", `${get()}It returns 201.`, { json: {} }],
  ["may be a secret", get('{"apiKey": "a"}'), { json: { apiKey: "hunter" } }],
  ["may be a secret", get('{"n": "a"}'), { json: { n: "sk_9f8a7b6c5d4e3f" } }],
  ["may be a secret", get('{"n": "a"}'), { json: { n: "/cb?token=hunter" } }],
  [
    "may be a secret",
    get('{"n": "a"}'),
    { headers: { "Set-Cookie": "s=hunter" }, json: { n: "hunter" } },
  ],
  [
    "may be a secret",
    message("200 OK", "Set-Cookie: s=a"),
    { headers: { "Set-Cookie": "s=hunter" } },
  ],
  [
    "secret of this run",
    get('{"n": "a"}'),
    { json: { n: "I am quiet words" } },
    { headers: { "X-Who": "quiet words" } },
  ],
  [
    "other requests repeat",
    post('{"ref": "a71f"}') + fence("", "curl localhost:3000/b/a71f"),
    { json: { ref: "k93x" } },
  ],
  ["differ again", post('{"id": 1}'), { json: { id: 2 } }],
  ["differ again", get('{"n": "then"}'), { json: { n: new Date().toISOString() } }],
  ["second answer differed", get('{"n": 0}'), () => ({ json: { n: ++counter } })],
  ["would be lost", get('{"n": "v<version>"}'), { json: { n: 2 } }],
  ["comment stands beside", get("{", '"a": 1, // one', '"b": 2', "}"), { json: { b: 2 } }],
  ["wildcard", get('{"n": "a"}'), { json: { n: "<any>" } }],
  ["plain text", get("hi"), { body: "```\n# Title" }],
  ["plain text", get("hi"), { body: "<script>" }],
  ["read differently", get("hi"), { body: "hi\n$ curl -X DELETE localhost:3000/all" }],
  ["read differently", get("hi"), { body: "HTTP/1.1 500 Oops" }],
  ["would grow", get("[1]"), { json: Array(9000).fill(1) }],
])("a response stays a failure: %s (%#)", async (reason, page, answer, options) => {
  const { report, text } = await update(page, answer, options);
  expect(text).toBe(page);
  expect(report.exitStatus).toBe(1);
  expect(report.checks[0].failure.hint).toContain(reason);
});

test("a read is not updated to the state before a write that was not sent", async () => {
  const other = (n) => fence("console", "$ curl localhost:3000/other", `{"n": ${n}}`);
  const { text, report } = await update(
    post() + get('{"n": 1}') + other(1),
    { json: { n: 2 } },
    { allowWrites: false },
  );
  expect(text).toBe(post() + get('{"n": 1}') + other(2));
  expect(report.checks[1].failure.hint).toContain("the write at line 2, which was not made");
});

describe("the file", () => {
  const [stale, fresh] = [get('{"n": 1}'), get('{"n": 2}')];

  test("is left alone if it changed during the run", async () => {
    const { report, text } = await update(stale, () => {
      writeFileSync(path, `${stale}Edited.`);
      return { json: { n: 2 } };
    });
    expect([text, report.exitStatus, readdirSync(cwd)]).toEqual([`${stale}Edited.`, 1, ["api.md"]]);
    expect(report.checks[0].failure.hint).toContain("changed during the run");
  });

  test("gets the safe edits beside a failure, and the report has their diff", async () => {
    const { report, text } = await update(
      stale + get("hi"),
      { json: { n: 2, t: "<b>" } },
      { ignore: ["body.t"] },
    );
    expect([text, report.summary.failed]).toEqual([fresh + get("hi"), 1]);
    expect(report.updates[0].diff).toContain('-{"n": 1}\n+{"n": 2}');
  });

  test.skipIf(process.platform === "win32")(
    "keeps its mode, and a link to it stays a link",
    async () => {
      await update(stale, { json: { n: 2 } }, { update: false });
      chmodSync(path, 0o640);
      symlinkSync(path, join(cwd, "link.md"));
      await run({ files: ["link.md"] });
      expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777]).toEqual([fresh, 0o640]);
      expect(lstatSync(join(cwd, "link.md")).isSymbolicLink()).toBe(true);
    },
  );
});

describe("on generated pages", () => {
  const BITS = [
    "`",
    "```",
    "\n",
    "\r",
    "</pre>",
    "<b>",
    "-->",
    "{{x}}",
    "{%",
    "{id}",
    "$HOME",
    "...",
    "…",
    '"',
    "\\",
    "|",
    "&lt;",
    "é",
    "🧺",
    "\u2028",
    "\u202e",
    "\0",
    " ",
    "a",
    "//",
    "$&",
    "HTTP/1.1 500",
    "# ",
  ];
  const hostile = fc
    .array(fc.constantFrom(...BITS), { maxLength: 5 })
    .map((bits) => `s${bits.join("")}`);
  const leaf = fc.oneof(
    hostile,
    fc.integer({ min: -99, max: 999 }),
    fc.boolean(),
    fc.constant(null),
  );
  const indent = (text, margin) => text.replace(/^/gm, margin);
  const CONTAINERS = [
    (body) => get(body),
    (body) => `${get()}Response:\n\n~~~json\n${body}\n~~~\n`,
    (body) => indent(message("HTTP/1.1 200 OK", "", body), "> "),
    (body) => `- Try:\n\n${indent(get(body), "  ")}`,
    (body) => `Try:\n\n${indent(`$ curl localhost/a\n${body}`, "\t")}\n`,
    (body) => `<pre><code>$ curl localhost/a\n${body}</code></pre>\n`,
    (body) => get(indent(body, "# ")),
  ];
  const ENCODINGS = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    (text) => Buffer.from(`\ufeff${text.replaceAll("\n", " \r\n")}`, "utf16le"),
    (text) => Buffer.from(text, "utf16le").swap16(),
  ];
  const frame = fc.record({
    contain: fc.constantFrom(...CONTAINERS),
    encode: fc.constantFrom(...ENCODINGS),
    space: fc.constantFrom(0, 2, "\t"),
  });
  const pageOf = ({ contain }, body) => `# Naïve 世界\n\n${contain(body)}\nThe end.\n`;
  const tagsOf = (text) => new MarkdownIt({ html: true }).render(text).match(/<\/?\w+/g);

  test("a changed value is rewritten, every other byte stays, and a second run changes nothing", () =>
    fc.assert(
      fc.asyncProperty(frame, leaf, async (how, value) => {
        const shown = { z: 1.5, list: [{ v: "HOLE" }, "..."], kept: "{name}", "...": "..." };
        const before = pageOf(how, JSON.stringify(shown, null, how.space));
        const json = { kept: "Ada", more: 1, list: [{ v: value }, 7], z: 1.5 };
        const { report, bytes } = await update(how.encode(before), { json });
        const decode = [
          (one) => one.toString(),
          (one) => one.toString("utf16le"),
          (one) => Buffer.from(one).swap16().toString("utf16le"),
        ][Math.max(0, ENCODINGS.indexOf(how.encode) - 1)];
        const [head, tail] = decode(how.encode(before)).split('"HOLE"');
        const after = decode(bytes);
        const written = after.slice(head.length, -tail.length);
        expect([report.exitStatus, after]).toEqual([0, head + written + tail]);
        expect(JSON.parse(written)).toEqual(value);
        expect(tagsOf(before.replace('"HOLE"', () => written))).toEqual(tagsOf(before));
        expect([(await run()).exitStatus, readFileSync(path).equals(bytes)]).toEqual([0, true]);
        reply = { json: { ...json, list: [{ v: `${value}!` }] } };
        expect((await run({ update: false })).exitStatus).toBe(1);
      }),
      { seed: 24, numRuns: 80 },
    ));

  test("any answer makes the page green for good, or leaves it as it was and red", async () => {
    const key = fc.constantFrom("a", "b", "c", "d e", "<k>");
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 2 },
        leaf,
        fc.array(tie("tree"), { maxLength: 3 }),
        fc.dictionary(key, tie("tree"), { maxKeys: 3 }),
      ),
    }));
    const answer = fc.oneof(
      { weight: 5, arbitrary: fc.dictionary(key, tree).map((json) => ({ json })) },
      { weight: 1, arbitrary: hostile.map((body) => ({ body })) },
    );
    const shown = fc.constantFrom(
      { a: 1 },
      { a: [1, 2], b: { c: "x", a: [] }, c: null },
      { b: [{ a: 1 }, { b: 2 }], "d e": {} },
      "Hello",
    );
    let updated = 0;
    await fc.assert(
      fc.asyncProperty(frame, shown, answer, async (how, body, given) => {
        const before = pageOf(
          how,
          body === "Hello" ? "=> Hello" : JSON.stringify(body, null, how.space),
        );
        const { report, text } = await update(before, given);
        if (report.exitStatus !== 0) return text === before;
        updated += Number(text !== before);
        expect(tagsOf(text)).toEqual(tagsOf(before));
        const second = await run();
        expect([second.summary, readFileSync(path, "utf8")]).toEqual([
          { passed: 1, failed: 0, skipped: 0 },
          text,
        ]);
      }),
      { seed: 24, numRuns: 150 },
    );
    expect(updated).toBeGreaterThan(80);
  });
});
