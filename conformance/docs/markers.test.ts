import { describe, expect, test } from "vitest";
import { fence, tryDocs } from "./testing/try-docs.ts";

const writes = { allowWrites: true };
const mark = (words) => `<!-- conformance: ${words} -->\n`;
const sh = (...lines) => fence("console", ...lines);
const linesOf = ({ sent }) => sent.map(({ line }) => line);
const A = sh("$ curl -i h/a", "HTTP/1.1 200 OK", "", '{"n": 1, "s": "x"}');
const STOP = sh("$ curl -X POST h/stop");
const OK = { json: { n: 1, s: "x" } };

describe("skip", () => {
  test.each([
    ["above a block", mark("skip") + STOP],
    ["as MDX spells it", `{/* conformance: skip */}\n\n${STOP}`],
    ["on several lines", `<!--\n  Conformance:\n  skip\n-->\n${STOP}`],
    ["at the end of a sentence", `Stop it: ${mark("skip")}\n${STOP}`],
    ["in a list", `1. Stop:\n\n${(mark("skip") + STOP).replace(/^/gm, "   ")}\n`],
    [
      "indented like the code below it",
      `Stop:\n\n    ${mark("skip")}    $ curl -X POST h/stop\n\n`,
    ],
    ["inside a block", sh("# conformance: skip", "$ curl -X POST h/stop")],
    ["above the synopsis of a request", `${mark("skip")}## POST /stop\n\n${STOP}`],
    ["above the first of two tabs", `${mark("skip")}${STOP}Or:\n\n${sh("$ http POST h/stop")}`],
  ])("%s keeps the next request back, and no other", async (_name, text) => {
    expect(linesOf(await tryDocs(`${text}## A\n\n${A}`, OK, writes))).toEqual(["GET /a"]);
  });

  test.each([
    `Write \`${mark("skip").trim()}\` above it.\n\n`,
    fence("md", `${mark("nonsense")}curl h/b`),
  ])("is no marker where %j only quotes it", async (text) =>
    expect(linesOf(await tryDocs(text + A, OK))).toContain("GET /a"),
  );
});

test("off and on leave out a stretch, and change no id", async () => {
  const run = await tryDocs(A + mark("off") + A + STOP + mark("on") + A, OK, writes);
  expect(run.verdicts).toBe("passed skipped skipped passed");
  expect(run.outcomes.at(-1).id).toBe("api.md/get-a~3");
});

test("a block that is turned off is no response", async () => {
  const text = sh("$ curl h/a") + mark("off") + fence("json", '{"b": 2}') + mark("on");
  expect((await tryDocs(text, OK)).verdicts).toBe("passed");
});

test.each([
  ["status=404", { ...OK, status: 404 }, OK],
  ["status=4xx|503", { ...OK, status: 503 }, { status: 404, json: {} }],
  ["match=shape", { json: { n: 2, s: "y" } }, { json: { n: "2", s: "y" } }],
  ["ignore=body.n", { json: { n: 2, s: "x" } }, { json: { n: 2, s: "y" } }],
  ['ignore=body.n, ignore=body["a b"]', { json: { s: "x", "a b": 1 } }, { json: { s: "x", a: 1 } }],
])(
  "%s passes one answer and fails another, for its own request only",
  async (words, right, wrong) => {
    expect((await tryDocs(mark(words) + A + A, right)).verdicts).toBe("passed failed");
    expect((await tryDocs(mark(words) + A, wrong)).verdicts).toBe("failed");
  },
);

test("match=exact wins over --match shape", async () => {
  const run = await tryDocs(
    mark("match=exact") + A + A,
    { json: { n: 2, s: "y" } },
    { match: "shape" },
  );
  expect(run.verdicts).toBe("failed passed");
});

test("wait asks again until the answer holds, and fails once the time is up", async () => {
  let asked = 0;
  const late = await tryDocs(mark("wait=60s") + A, () => (++asked < 3 ? { status: 404 } : OK));
  expect([late.verdicts, asked]).toEqual(["passed", 3]);
  const never = await tryDocs(mark("wait=100ms") + A, { status: 404 });
  expect(never.outcomes[0].failure.message).toContain("after 0.1 s");
});

test.each([
  ["in another section", `## Elsewhere\n\n${mark("response")}${fence("json", '{"n": 2}')}`],
  ["that its words call a file", `The config:\n\n${mark("response")}${fence("json", '{"n": 2}')}`],
  [
    "after another",
    `${fence("json", '{"n": 1}')}${mark("response")}${fence("python", '{"n": 2}')}`,
  ],
])("response takes a block %s", async (_name, after) => {
  const text = `## A\n\n${sh("$ curl h/a")}${after}`;
  expect((await tryDocs(text, { json: { n: 2 } })).verdicts).toBe("passed");
  expect((await tryDocs(text, { json: { n: 1 } })).verdicts).toBe("failed");
});

test.each([
  [`\n${mark("skpi")}${A}`, 'api.md:2: "skpi" is not a marker. Did you mean skip?'],
  [mark("status=40") + A, 'api.md:1: The marker "status=40" cannot be read'],
  [mark("wait=6m") + A, "up to 300s"],
  [mark("wait=5") + A, "wait=5s"],
  [mark("ignore=id") + A, "ignore=body.items[*].id"],
  [mark("match=loose") + A, "match=shape"],
  [mark("skip=yes") + A, "with no value"],
  [mark("") + A, "is empty"],
  [mark("on") + A, 'no "off" before it'],
  [A + mark("status=404"), "api.md:8: This marker has no request after it"],
  [A + mark("response"), "no block after it"],
  [mark("response") + fence("json", "{}"), "no request before it"],
  [sh("$ curl h/a") + mark("match=shape") + fence("json", "{}") + A, "above the request at line 2"],
])("a marker that cannot work is an error at its line (%#)", async (text, message) => {
  await expect(tryDocs(text)).rejects.toThrow(message);
});

describe("the marker that a report prints settles its check", () => {
  const tab = (text) => `=== "curl"\n${text.replace(/^(?=.)/gm, "    ")}`;
  const changing = (first, then) => {
    let reads = 0;
    return ({ line }) => (line.startsWith("POST") ? { status: 202 } : ++reads % 3 ? first : then);
  };
  test.each([
    ["ignore=body.n", A, { json: { n: 2, s: "x" } }],
    ["match=shape", sh("$ curl h/a", "[1, 2]"), { json: [3] }],
    ["ignore=body.more", A, { json: { ...OK.json, more: 1 } }],
    ["status=409", STOP, { status: 409 }],
    ["status=401", sh("$ curl h/a"), { status: 401 }],
    ["status=404", sh("$ curl h/a"), { status: 404 }],
    ["response", fence("http", "POST /a") + fence("json", '{"n": 1, "s": "x"}'), OK],
    ["wait=5s", STOP + A, changing({ status: 404 }, OK)],
    [
      "ignore=header.X-N",
      fence("http", "GET /a", "", "200 OK", "X-N: 1"),
      { headers: { "X-N": "2" } },
    ],
    [
      'ignore=body["--\\u003e *\\u002f}"]',
      sh("$ curl h/a", '{"--> */}": 1}'),
      { json: { "--> */}": 2 } },
    ],
    ["ignore=body.n", sh("$ curl h/b", "{...}", "$ curl h/a", '{"n": 1}'), { json: { n: 2 } }],
    ["ignore=body.n", tab(sh("$ curl h/a", '{"n": 1}')), { json: { n: 2 } }],
    ["ignore=body.n", '> Try:\n>\n>     $ curl h/a\n>     {"n": 1}\n', { json: { n: 2 } }],
    ["ignore=body.n", 'Try it.\nRun `curl h/a` and you get `{"n": 1}`.\n', { json: { n: 2 } }],
  ])("%s (%#)", async (words, text, reply) => {
    for (const file of ["api.md", "api.mdx"]) {
      if (file === "api.mdx" && text.startsWith(">")) continue;
      const options = { ...writes, file };
      const before = (await tryDocs(text, reply, options)).outcomes;
      const marker = before.at(-1).marker ?? before.at(-1).failure.marker;
      expect(marker.text).toContain(`conformance: ${words}`);
      expect(marker.text).not.toContain(file === "api.md" ? "{/*" : "<!--");
      const pasted = text
        .split("\n")
        .toSpliced(marker.line - 1, 0, marker.text)
        .join("\n");
      const after = (await tryDocs(pasted, reply, options)).outcomes;
      expect(after.map(({ id, status }) => [id, status])).toEqual(
        before.map(({ id }) => [id, "passed"]),
      );
    }
  });
});
