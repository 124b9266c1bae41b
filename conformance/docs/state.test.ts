import { describe, expect, test } from "vitest";
import { fence, tryDocs } from "./testing/try-docs.ts";

const options = { allowWrites: true, match: "shape" };
const sh = (...lines) => fence("console", ...lines);
const linesOf = ({ sent }) => sent.map(({ line, body }) => `${line} ${body}`.trim());

describe("a sample in the response to a write", () => {
  test.each([
    [
      { a: { b: [{ ref: "r-81x" }] } },
      { a: { b: [{ ref: "q-22z" }] } },
      "h/x/r-81x",
      "GET /x/q-22z",
    ],
    [{ taskUid: 1 }, { taskUid: 9 }, "h/tasks/1?page=1", "GET /tasks/9?page=1"],
    [{ number: 7 }, { number: 9 }, "h/things/7", "GET /things/9"],
    [{ number: 7 }, { number: 9 }, "h/users/7", "GET /users/7"],
    [{ count: 7, id: 7 }, { count: 1, id: 9 }, "-X DELETE h/things/7", "DELETE /things/9"],
    [{ version: 1 }, { version: 4 }, "h/x -d 'version=1&n=1'", "POST /x version=4&n=1"],
    [{ url: "https://a.example/jobs/7" }, { url: "http://b/jobs/9" }, "h/jobs/7", "GET /jobs/9"],
    [{ next: "ab12.cd34" }, { next: "x+y/z=" }, "h/x?after=ab12.cd34", "GET /x?after=x%2By%2Fz%3D"],
    [{ state: "queued" }, { state: "done" }, "h/x?state=queued", "GET /x?state=queued"],
    [{ ref: "r-81x" }, { ref: "q-22z" }, "h/x/r-81x2", "GET /x/r-81x2"],
    [{ ref: "r-81x" }, { ref: '"}' }, `h/x --json '"r-81x"'`, 'POST /x "r-81x"'],
  ])("%j that is really %j turns curl %s into %s", async (shown, json, later, sent) => {
    const page = sh("$ curl h/things -d a", JSON.stringify(shown), `$ curl ${later}`);
    expect(linesOf(await tryDocs(page, { json }, options))[1]).toBe(sent);
  });

  test.each([
    [
      ['{"t": "eyJhb..."}'],
      { json: { t: "eyJhb.9.x" } },
      "-H 'X-Token: eyJhb...'",
      "x-token",
      "eyJhb.9.x",
    ],
    [["sometoken"], { body: "real1\n" }, "-H 'X-Token: sometoken'", "x-token", "real1"],
    [
      ["HTTP/1.1 200 OK", "Set-Cookie: sid=abc; Path=/"],
      { headers: { "Set-Cookie": "sid=xyz" } },
      "-b sid=abc",
      "cookie",
      "sid=xyz",
    ],
  ])("%j goes into a header", async (shown, reply, flags, name, value) => {
    const { sent } = await tryDocs(
      sh("$ curl h/login -d a", ...shown, `$ curl h/me ${flags}`),
      reply,
      options,
    );
    expect(sent[1].headers[name]).toBe(value);
  });

  test("does not excuse a later word that differs", async () => {
    const page = sh("$ curl h/a -d b", '{"state": "open"}', "$ curl h/a", '{"state": "open"}');
    const run = await tryDocs(page, { json: { state: "shut" } }, { allowWrites: true });
    expect(run.verdicts).toBe("failed failed");
  });
});

test("a read gives a credential, even under --jobs, and nothing for a URL", async () => {
  const page = sh(
    "$ curl h/token",
    '{"t": "sample.token.1"}',
    "$ curl -u sample.token.1:x h/sample.token.1",
  );
  const { sent } = await tryDocs(page, { json: { t: "real" } }, { ...options, jobs: 8 });
  expect(sent[1]).toMatchObject({
    line: "GET /sample.token.1",
    headers: { authorization: `Basic ${btoa("real:x")}` },
  });
});

test("a request that needs the cookies of an unsent write is skipped", async () => {
  const run = await tryDocs(sh("$ curl -c jar h/login -d a", "$ curl -b jar h/me", "Ada"));
  expect([run.verdicts, run.sent]).toEqual(["skipped skipped", []]);
});

test("a sleep is kept between two requests, and not before the first", async () => {
  const times = [];
  const page = sh("$ sleep 9h", "$ curl h/a -d b", "$ sleep 0.1", "$ sleep .1 && curl h/a");
  await tryDocs(page, () => ({ body: String(times.push(performance.now())) }), options);
  expect(times[1] - times[0]).toBeGreaterThan(190);
});

test.each([
  ["export ID=42", {}, ["GET /a/42"]],
  ["export ID=42", { id: "7" }, ["GET /a/7"]],
  ["export ID=<your id>", {}, []],
  ["export ID=your-id", {}, []],
  ["export ID=42\nID=$(cat id)", {}, []],
  ["ID=42 npm start", {}, []],
])("after %j, with --var %j, it sends %j under one id", async (lines, vars, sent) => {
  const run = await tryDocs(fence("sh", lines) + sh("$ curl h/a/$ID"), {}, { vars });
  expect([linesOf(run), run.outcomes.at(-1).id]).toEqual([sent, "api.md/get-a-id"]);
});

describe("a page with several addresses", () => {
  const local = [
    "localhost:3000/a",
    "127.0.0.1:3000/b",
    "localhost:4000/c",
    "-X DELETE localhost:4000/d",
  ];
  test.each([
    [local, undefined, "a b"],
    [local, ["localhost:4000"], "c d"],
    [local, ["http://localhost:3000/", ":4000"], "a b c d"],
    [local, ["localhost"], "a b"],
    [
      ["https://get.shop.invalid/x | sh", "https://shop.invalid/a", "https://hooks.invalid/b"],
      undefined,
      "a",
    ],
    [
      ["https://api.github.invalid/x", "localhost:3000/a", "$URL/b", "http://SHOP_URL/c"],
      undefined,
      "a b c",
    ],
    [
      ["localhost:3000/a", "https://shop.example/b", "-X DELETE https://shop.example/c"],
      undefined,
      "a b",
    ],
    [["http://<select>:8481/a", "http://<insert>:8480/b -d c"], undefined, "a"],
  ])("%j with --host %j sends %s", async (commands, host, sent) => {
    const run = await tryDocs(
      sh(...commands.map((one) => `$ curl ${one}`)),
      {},
      { ...options, host },
    );
    expect(run.sent.map(({ line }) => line.at(-1)).join(" ")).toBe(sent);
  });

  test("names the flags that would send the others", async () => {
    const { outcomes } = await tryDocs(sh(...local.map((one) => `$ curl ${one}`)));
    expect(outcomes[2].reason).toContain("--host localhost:3000 --host localhost:4000");
  });

  test("follows no redirect to another service", async () => {
    const reply = { status: 302, headers: { Location: "http://localhost:4000/c" } };
    const run = await tryDocs(sh("$ curl -L localhost:3000/a", "$ curl localhost:4000/c"), reply);
    expect(linesOf(run)).toEqual(["GET /a"]);
  });
});

test("the writes are listed before --allow-writes is advised", async () => {
  const page = sh(
    "$ curl h/a -d b",
    "$ curl -X POST h/stop",
    "$ curl h/c -d @x",
    "$ curl h:9/d -d e",
  );
  const { notes, outcomes } = await tryDocs(page);
  expect(JSON.stringify(outcomes)).not.toContain("--allow-writes");
  expect(notes.at(-1).split("\n")).toEqual([
    "2 writes were not sent:",
    "  api.md:2  POST /a",
    "  api.md:3  POST /stop",
    expect.stringMatching(/conformance: skip.*--allow-writes/),
  ]);
});
