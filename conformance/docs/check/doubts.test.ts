import { describe, expect, test } from "vitest";
import { fence, tryDocs } from "../testing/try-docs.ts";

const writes = { allowWrites: true };
const sh = (...lines) => fence("console", ...lines);
const GET = sh("$ curl h/a");
const ONE = { json: { n: 1 } };
const TWO = { json: { n: 2 } };

test.each([
  ["a table", '| Status | Body |\n|---|---|\n| 200 | `{"n": 1}` |\n| 404 | not found |', "failed"],
  ["a list of statuses", '- **200 OK**: `{"n": 1}`', "failed"],
  ["a quote", '> {"n": 1}', "failed"],
  [
    "what reads as a file",
    `The saved settings look like this:\n\n${fence("json", '{"n": 1}')}`,
    "skipped",
  ],
  ["words that the kit does not know", 'Palvelin vastaa `{"n": 1}`.', "skipped"],
])("a stale body in %s is no pass", async (_, words, verdict) => {
  expect((await tryDocs(GET + words, ONE)).verdicts).toBe("passed");
  expect((await tryDocs(GET + words, TWO)).verdicts).toBe(verdict);
});

test.each([
  ["a block after unknown words", `${GET}Et voilà, c'est fini :\n\n${fence("", "n = 1")}`],
  ["a block of code", GET + fence("ts", '{ "n": 1 }')],
  ["a filter's output", fence("sh", "curl h/a | jq .n") + fence("", "1")],
  ["a filter's output in its own block", sh("$ curl h/a | jq .n", "1")],
])("stale output in %s is no pass", async (_, page) => {
  expect((await tryDocs(page, { json: { n: 1 } })).verdicts).toBe("passed");
  const [outcome] = (await tryDocs(page, { json: { n: 22 } })).outcomes;
  expect(outcome.status).not.toBe("passed");
});

const bash = (...lines) => fence("sh", ...lines);
test.each([
  ["a comment on its line", bash("curl h/a # Hi there")],
  ["a comment after a continued line", bash("curl h/a \\", "  -H 'A: #b' # -> Hi there")],
  ["a comment on a request line", fence("http", "GET /a // Hi there")],
  ["a comment below", bash("curl h/a", "# Output:", "# Hi there")],
  ["a comment that ends the block", bash("curl h/a", "", "# Hi there")],
  ["a block with no prompts", bash("curl h/a", "Hi there")],
  ["a block labelled as shell", GET + bash("Hi there")],
  ["a block in another language", `${GET}Output:\n\n${fence("log", "Hi there")}`],
  ["a block below the status", GET + fence("", "200 OK") + fence("", "Hi there")],
  ["inline code", `${GET}\`Hi there\``],
])("text in %s passes only if it is the whole answer", async (_, page) => {
  expect((await tryDocs(page, { body: "Hi there\n" })).verdicts).toBe("passed");
  const [outcome] = (await tryDocs(page, { body: "Hi there, Ada" })).outcomes;
  expect(outcome).toMatchObject({ status: "skipped", reason: expect.stringContaining("at line") });
  const marked = `${outcome.marker.text}\n${page}`;
  expect((await tryDocs(marked, { body: "Hi there, Ada" })).verdicts).toBe("passed");
});

test.each([
  bash("curl h/a -d b", "# 404 if there is none"),
  bash("curl h/a -d b # 2 towels"),
  bash("curl h/a -d b # 500-row batch"),
  bash("curl h/a -d b | jq .n # 7"),
  bash("# With no token: 401", "curl h/a -d b"),
  `Without a token the server answers 401:\n\n${GET}`,
  `${GET}This will fail with a 401.`,
  `${GET}It returns \`pong\`.`,
  `${GET}Response: {"n": 2}`,
])("%j is neither a pass nor a failure", async (page) => {
  expect((await tryDocs(page, ONE, writes)).verdicts).toBe("skipped");
});

test("a remark cannot be stale JSON, and the pass says that it was not compared", async () => {
  expect((await tryDocs(bash("curl h/a # list them all"), ONE)).outcomes).toMatchObject([
    { status: "passed", note: "It answered 200. The comment at line 2 was not compared." },
  ]);
});

test("what a sentence quotes must be in the answer", async () => {
  const page = `${GET}You should see "Ada" in the list.`;
  expect((await tryDocs(page, { json: ["Bo"] })).verdicts).toBe("skipped");
  expect((await tryDocs(page, { json: ["Ada", "Bo"] })).outcomes).toMatchObject([
    { status: "passed", note: expect.stringContaining("not compared") },
  ]);
});

test("a lone number may count the steps, if the answer is no lone value", async () => {
  const page = bash("curl h/a # 1");
  const [{ status, marker }] = (await tryDocs(page, TWO)).outcomes;
  expect(status).toBe("skipped");
  expect((await tryDocs(`${marker.text}\n${page}`, TWO)).verdicts).toBe("passed");
  expect((await tryDocs(bash("# 1", "curl h/a"), { body: "7" })).verdicts).toBe("passed");
});

test("a block of headers may show only some, but one with another line is no such block", async () => {
  const answer = { ...ONE, headers: { "X-Note": "a: b" } };
  const below = (...lines) => tryDocs(GET + bash(...lines), answer);
  expect((await below("X-Note: a: b", "", "X-Note: b")).verdicts).toBe("passed");
  expect((await below(`X-Note: ${"a: ".repeat(60)}b`, "B")).verdicts).toBe("skipped");
});

test("an endpoint in a list is reported, whatever sets off its description", async () => {
  const items = ["-", "->", "=>", "→"].map((mark, at) => `- GET /list/${"abcd"[at]} ${mark} all`);
  const { outcomes } = await tryDocs(`${GET}## More\n\n${items.join("\n")}\n`, ONE);
  expect(outcomes.filter(({ reason }) => reason?.includes("Add an example"))).toHaveLength(4);
});

test("a header in a sentence must have that value, if the answer has it", async () => {
  const page = `${GET}It carries \`X-Version: 1\`.`;
  const verdictWith = async (headers) => (await tryDocs(page, { ...ONE, headers })).verdicts;
  expect(await verdictWith({ "X-Version": "1" })).toBe("passed");
  expect(await verdictWith({ "X-Version": "2" })).toBe("skipped");
});

test("a comment on the next command casts no doubt", async () => {
  const page = fence("sh", "curl h/a", "# Then clean up", "rm notes.db");
  expect((await tryDocs(page, ONE)).verdicts).toBe("passed");
});

test("JSON about something else casts no doubt, and a marker settles one", async () => {
  expect((await tryDocs(`${GET}Mind \`{"debug": 1}\`.`, TWO)).verdicts).toBe("passed");
  const page = `${GET}Filter by \`{"n": 1}\`.`;
  const [{ marker }] = (await tryDocs(page, TWO)).outcomes;
  expect((await tryDocs(`${marker.text}\n${page}`, TWO)).verdicts).toBe("passed");
});

test.each([
  ["This redirects with a `302`.", 302, "passed"],
  ["This redirects with a `302`.", 301, "skipped"],
  ["If it is gone, expect 410.", 200, "passed"],
  ["→ 403 Forbidden", 200, "failed"],
])("%s meets a %i: %s", async (words, status, verdict) => {
  expect((await tryDocs(GET + words, { ...ONE, status })).verdicts).toBe(verdict);
});

describe("a word in capitals in a path", () => {
  test.each(["USER_ID", "ID", "NOTEID", "N", "XXX", "ID1", "SLUG.json", "@USER"])(
    "%s is not sent",
    async (word) => {
      const page = sh(`$ curl h/notes/${word}`, `$ curl -X DELETE h/notes/${word}`, '{"n": 1}');
      expect(await tryDocs(page, ONE, writes)).toMatchObject({
        sent: [],
        verdicts: "skipped skipped",
      });
    },
  );

  test("is a value where a read's response, the user or the server says so", async () => {
    const read = sh("$ curl h/rates/USD", '{"n": 1}');
    expect((await tryDocs(read, ONE)).verdicts).toBe("passed");
    expect((await tryDocs(read, { status: 404 })).verdicts).toBe("skipped");
    expect((await tryDocs(read, { status: 404 }, { vars: { USD: "USD" } })).verdicts).toBe(
      "failed",
    );
    const made = sh("$ curl h/keys -d a", '{"id": "a71f"}', "$ curl -X DELETE h/keys/a71f");
    const { sent } = await tryDocs(made, { json: { id: "KXQZ" } }, writes);
    expect(sent[1].line).toBe("DELETE /keys/KXQZ");
  });
});

const ISSUED = "Zq81issued93kfa02";
test.each([
  ["a sample", '{"t": "abc123sample"}', "-H 'Authorization: Bearer abc123sample' h/me"],
  ["a sample in a query", '{"t": "abc123sample"}', "h/me?api_key=abc123sample"],
  ["a capture", '{"t": "<any as t>"}', "-H 'X-Token: {t}' h/me"],
  ["a cookie", "{...}", "-b jar h/me"],
])("a credential that the server issued as %s stays out of failures", async (_, shown, next) => {
  const page = sh(
    `$ curl ${next.includes("jar") ? "-c jar " : ""}h/login -d a`,
    shown,
    `$ curl ${next}`,
    '{"t": "ada"}',
  );
  const reply = { json: { t: ISSUED }, headers: { "Set-Cookie": `sid=${ISSUED}` } };
  const { sent, outcomes } = await tryDocs(page, reply, writes);
  expect(JSON.stringify(sent[1])).toContain(ISSUED);
  expect(outcomes[1].failure.curl).toContain("[redacted]");
  expect(JSON.stringify(outcomes)).not.toContain(ISSUED);
});

test("each broken command is called broken, under a cause of its own", async () => {
  const { outcomes } = await tryDocs(sh("$ curl 'h/a?q=a b'", "$ curl -I -d a h/a"));
  expect(outcomes.map(({ cause }) => cause)).toEqual([
    expect.stringMatching(/^Broken for a reader.*%20/),
    expect.stringMatching(/^Broken for a reader.*-I/),
  ]);
});

test("a failure says how often wait= sent a write", async () => {
  const page = `<!-- conformance: wait=1s -->\n${sh("$ curl h/a -d b", '{"n": 1}')}`;
  const { sent, outcomes } = await tryDocs(page, TWO, writes);
  expect(outcomes[0].failure.message).toContain(`sent ${sent.length} times`);
});

test("off and on set aside an error that belongs to another request", async () => {
  const error = `An unknown one gives:\n\n${fence("json", '{"error": "no"}')}`;
  expect((await tryDocs(GET + error, ONE)).outcomes[0].failure.hint).toContain('"off" and "on"');
  const marked = `${GET}<!-- conformance: off -->\n\n${error}<!-- conformance: on -->\n`;
  expect((await tryDocs(marked, ONE)).verdicts).toBe("passed");
});
