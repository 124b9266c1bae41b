import { describe, expect, test } from "vitest";
import { fence, tryDocs } from "../testing/try-docs.ts";

const writes = { allowWrites: true };
const sh = (...lines) => fence("sh", ...lines);
const POST = sh("curl h/a -d b");
const BODY = fence("json", '{"n": 1}');
const ONE = { json: { n: 1 } };
const TWO = { json: { n: 2 } };
const created = { ...ONE, status: 201 };

test.each([
  ["a status in a list above", `- **Response:** \`201 Created\`\n\n${POST}${BODY}`, created, ONE],
  [
    "a status in the sentence above",
    `${sh("curl h/b")}That was all. This returns 201:\n\n${POST}${BODY}`,
    created,
    ONE,
  ],
  ["a refusal in a list below", `${POST}- Response: \`404 Not Found\``, { status: 404 }, ONE],
  [
    "a status in a second list",
    `${sh("curl h/b")}${BODY}- \`POST /a\`\n- Response: 201\n\n${POST}${BODY}`,
    created,
    ONE,
  ],
  ["a body in inline code", `${POST}It returns \`{"n": 1}\`.`, ONE, TWO],
  ["a body in a list above", `- Response: \`{"n": 1}\`\n\n${POST}`, ONE, TWO],
  [
    "both in inline code",
    `${POST}Response: \`201 Created\` \`{"n": 1}\``,
    created,
    { ...TWO, status: 201 },
  ],
  ["a body below its caption", `${POST}**Response:**\n\n\`{"n": 1}\``, ONE, TWO],
  ["a body in <code>", `${POST}You get <code>{&quot;n&quot;: 1}</code>.`, ONE, TWO],
  ["a body alone below", `${POST}→ \`{"n": 1}\``, ONE, TWO],
  ["a status alone below", `${POST}\`404 Not Found\``, { status: 404 }, ONE],
  ["a body after a status", `${POST}- Status: 200\n- Body: \`{"n": 1}\``, ONE, TWO],
  [
    "a status at the top of a body",
    POST + fence("json", "// 201 Created", '{"n": 1}'),
    created,
    ONE,
  ],
  [
    "a body in <details>",
    `${POST}<details><summary>Response</summary><pre>\n{"n": 1}\n</pre></details>`,
    ONE,
    TWO,
  ],
  [
    "text in a plain <pre>",
    "<pre>\ncurl h/a\nHi there\n</pre>",
    { body: "Hi there" },
    { body: "Ho" },
  ],
  ["an answer in the next item", '1. Run `curl h/a`\n2. You should see `{"n": 1}`', ONE, TWO],
  [
    "text after a link",
    `Now \`localhost:80/a\` returns:\n\n${fence("", "Hi")}`,
    { body: "Hi" },
    { body: "Ho" },
  ],
  ["text in inline code", `${POST}Output: \`pong\``, { body: "pong\n" }, { body: "ping" }],
  ["a status in a comment below", sh("curl h/a -d b", "# 201 Created"), created, ONE],
  ["a status after an arrow", sh("curl h/a -d b", "# => 201"), created, ONE],
  ["a status in a comment above", sh("# Make one (returns 201)", "curl h/a -d b"), created, ONE],
  ["a status at the end of the line", sh("curl h/a -d b  # 404"), { status: 404 }, ONE],
  ["a status in a comment, and a body in a block", sh("curl h/a -d b # 201") + BODY, created, ONE],
  ["a comment on a request line", fence("http", "GET /a  # 404 Not Found"), { status: 404 }, ONE],
  ["a body in a comment", sh("curl h/a -d b", "# Response:", "# {", '#   "n": 1', "# }"), ONE, TWO],
  ["a body at the end of the line", sh('curl h/a # => {"n": 1}'), ONE, TWO],
  ["a number at the end of the line", sh("curl h/a # 5"), { body: "5" }, { body: "6" }],
  ["a number that is no status", sh("curl h/a\t#250"), { body: "250" }, { body: "6" }],
  [
    "a value between commands",
    sh("curl h/b", "# true", "curl h/a", "# true"),
    { json: true },
    { json: false },
  ],
  ["JSON with a # in a comment", sh('curl h/a # {"c": "#f"}'), { json: { c: "#f" } }, ONE],
  ["a status with its reason why", sh("curl h/a # 401 - no token"), { status: 401 }, ONE],
  ["a number in inline code", `${POST}This returns \`5\`.`, { body: "5" }, { body: "6" }],
  [
    "a status line through a filter",
    sh("$ curl -i h/a | head -1", "HTTP/1.1 201 Created"),
    created,
    ONE,
  ],
  ["both in a comment", sh("curl h/a -d b", '# => 201 {"n": 1}'), created, { ...TWO, status: 201 }],
  [
    "output in <pre>",
    '<pre><code><span class="sh">curl h/a</span>\nHi!</code></pre>',
    { body: "Hi!" },
    { body: "Ho!" },
  ],
  ["a status of a filtered command", `${sh("curl h/a -d b | jq .n")}It returns 201.`, created, ONE],
  [
    "curl's own error, in a block",
    sh("curl -f h/a") + fence("", "curl: (22) The requested URL returned error: 410"),
    { status: 410 },
    { status: 404 },
  ],
  [
    "curl's own error, after a body",
    sh(
      "$ curl --fail-with-body h/a",
      '{"n": 1}',
      "curl: (22) The requested URL returned error: 410",
    ),
    { ...ONE, status: 410 },
    { ...TWO, status: 410 },
  ],
  ["a command in a sentence", 'Run `curl h/a`, which prints `{"n": 1}`.', ONE, TWO],
  ["a write in a sentence", "`curl -X DELETE h/a` returns 204.", { status: 204 }, ONE],
  [
    "a link in a sentence",
    `Open [it](http://localhost:8000/a?q=1).\n\nYou will see:\n\n${BODY}`,
    ONE,
    TWO,
  ],
  [
    "a link in HTML",
    `Go to <a href="http://127.0.0.1:80/a">http://127.0.0.1:80/a</a>:\n\n${BODY}`,
    ONE,
    TWO,
  ],
  [
    "a link after a step",
    `${POST}Then visit <http://localhost/b> and you get:\n\n${BODY}`.replace("h/a", "localhost/a"),
    ONE,
    TWO,
  ],
])("%s is a promise", async (_name, text, right, wrong) => {
  expect((await tryDocs(text, right, writes)).outcomes.at(-1).status).toBe("passed");
  expect((await tryDocs(text, wrong, writes)).outcomes.at(-1).status).toBe("failed");
});

test.each([
  `${POST}It returns \`[]\` if there are none.`,
  `${POST}The response contains \`{"m": 1}\`.`,
  `${POST}It returns a \`Towel\`.`,
  `${POST}Response: \`application/json\``,
  `${POST}Error response: \`{"m": 1}\``,
  "<pre>\ncurl h/a -d b\nnpm test\n</pre>",
  `${POST}Errors:\n\n- Status: 404`,
  sh("# Returns 200 towels at most", "curl h/a -d b"),
  sh("# It never returns 404", "curl h/a -d b"),
  `${sh("curl h/b -d c # 200")}It returns 200. Now the next:\n\n${POST}`,
  `${POST}See http://localhost:8000/docs for more. Response:\n\n${BODY}`,
  `The server runs at http://localhost:8000. You should see:\n\n${fence("", "Ready")}${POST}`,
  `Never run \`curl -X DELETE h/all\`.\n\n${POST}`,
])("%j promises nothing more", async (text) => {
  const reply = ({ line }) => (line === "POST /a" ? created : ONE);
  const { verdicts, sent } = await tryDocs(text, reply, writes);
  expect(verdicts).toMatch(/^(passed ?)+$/);
  expect(sent.every(({ line }) => line.startsWith("POST"))).toBe(true);
});

test.each([
  [["# 201", "curl h/a -d b", "# 404", "curl h/b"]],
  [["curl h/a -d b", "# 201", "curl h/b", "# 404"]],
])("each comment in %j goes with its own command", async (lines) => {
  const reply = ({ line }) => ({ status: line === "POST /a" ? 201 : 404 });
  expect((await tryDocs(sh(...lines), reply, writes)).verdicts).toBe("passed passed");
});

test.each([
  `This fails if the name is invalid:\n\n${POST}`,
  `${POST}An error is logged, and denied requests are retried.`,
  `${POST}It gives 200, or 404 for an unknown name:\n\n${BODY}`,
])("no word in %j excuses a 404", async (text) => {
  expect((await tryDocs(text, { ...ONE, status: 404 }, writes)).verdicts).toBe("failed");
});

describe("a read with no response shown", () => {
  test.each([
    [200, { status: "passed", note: "It answered 200." }],
    [404, { status: "failed", level: "SHOULD" }],
    [500, { status: "failed", level: "SHOULD" }],
    [401, { status: "skipped", reason: expect.stringContaining("--header") }],
  ])("that answers %d is %j", async (status, outcome) => {
    expect((await tryDocs(sh("curl h/a"), { status })).outcomes).toMatchObject([outcome]);
  });

  test("may stay open", async () => {
    const run = await tryDocs(sh("curl h/a"), { body: "tick", open: true }, { timeoutMs: 1000 });
    expect(run.verdicts).toBe("passed");
  });
});
