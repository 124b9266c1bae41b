import { describe, expect, test } from "vitest";
import { fence, tryDocs } from "./testing/try-docs.ts";

const writes = { allowWrites: true };
const sh = (...lines) => fence("console", ...lines);
const http = (...lines) => fence("http", ...lines);
const linesOf = ({ sent }) => sent.map(({ line, body }) => `${line} ${body}`.trim());

describe("a step", () => {
  const page = sh("$ curl -X PUT h/motto -d a=1") + sh("$ curl h/motto", "Soft");

  test("that is refused fails, with the server's words", async () => {
    const { outcomes } = await tryDocs(page, { status: 409, body: "locked" }, writes);
    expect(outcomes[0].failure).toMatchObject({
      message: expect.stringContaining("step answered 409"),
      differences: [{ actual: "409" }, { actual: "locked" }],
    });
  });

  test("that passes is counted apart", async () => {
    const { verdicts, notes, outcomes } = await tryDocs(page, { body: "Soft" }, writes);
    expect(verdicts).toBe("passed passed");
    expect(outcomes[0].note).toBe("It answered 200.");
    expect(notes).toEqual(["Only success was checked for 1 write with no response shown."]);
  });

  test("that was not sent is named by the failure after it", async () => {
    const unsent = sh("$ curl h/motto -d @x.txt") + sh("$ curl h/b -d @y.txt");
    const { outcomes } = await tryDocs(unsent + sh("$ curl h/motto", "Soft"), {}, writes);
    expect(outcomes[2].failure.hint).toContain("the write at line 2");
  });

  test("is still made where its response cannot be read", async () => {
    const text = sh("$ curl h/a -d b", '{"a": 1 "b": 2}');
    const run = await tryDocs(text, {}, writes);
    expect(linesOf(run)).toEqual(["POST /a b"]);
    expect(run.outcomes[0].reason).toContain("only its status was compared. Line 3");
    expect((await tryDocs(text, { status: 500 }, writes)).verdicts).toBe("failed");
  });

  test("in two tabs is sent once", async () => {
    const tabs = `=== "curl"\n\n${sh("curl h/a -d b")}=== "HTTP"\n\n${http("POST /a", "", "b")}`;
    const run = await tryDocs(tabs, {}, writes);
    expect([run.verdicts, linesOf(run)]).toEqual(["passed passed", ["POST /a b"]]);
    expect((await tryDocs(tabs, { status: 500 }, writes)).verdicts).toBe("failed skipped");
  });
});

test.each([
  ["a bare synopsis", http("POST /towels")],
  ["a line of prose", "DELETE /towels/42\n"],
  ["a row of a table", "| Method | Path |\n| - | - |\n| DELETE | /towels/42 |\n"],
  ["a body of types", http("POST /a", "", '{"name": "string"}', "", "201 Created")],
  ["a body in words", http("POST /a", "", "XML data", "", "201 Created")],
  ["a list of fields", `${http("POST /a")}Parameters:\n\n- \`name\`: a text\n\nReturns 201.`],
  ["a sample response", http("POST /a") + fence("json", '{"id": 7}')],
  ["a command that lacks a backslash", sh("curl -X PUT h/a", "  --data a=1")],
  ["a command that would ask for a password", sh("curl -u ada h/a -d b")],
  ["a lower-case variable", http("DELETE /users/$user_id", "", "204 No Content")],
  ["another service", sh("$ curl h/a", "{}", "$ curl hooks.invalid/b -d c")],
])("%s is not sent as a write", async (_name, text) => {
  const { sent, outcomes } = await tryDocs(text, { json: {} }, writes);
  expect(sent.filter(({ line }) => !line.startsWith("GET"))).toEqual([]);
  expect(outcomes.at(-1).status).toBe("skipped");
});

describe("an id", () => {
  const made = (id) => sh("$ curl h/towels -d a", JSON.stringify({ id }));
  const sentAfter = async (sample, id, ...later) => {
    const options = { ...writes, match: "shape" };
    return linesOf(await tryDocs(made(sample) + sh(...later), { json: { id } }, options)).slice(1);
  };

  test("that is distinct is carried into paths, queries and bodies", async () => {
    expect(await sentAfter("a71f", "k93x", "curl h/a71f?of=a71f -d x=a71f")).toEqual([
      "POST /k93x?of=k93x x=k93x",
    ]);
  });

  test("that is a small number is carried only within its collection", async () => {
    const later = ["curl -X DELETE h/towels/7", "curl h/users/7 -d 'towel_id=7&size=7'"];
    expect(await sentAfter(7, 93, ...later)).toEqual([
      "DELETE /towels/93",
      "POST /users/7 towel_id=93&size=7",
    ]);
  });

  test("that could leave its path is not carried", async () => {
    expect(await sentAfter("a71f", "../x", "curl -X PUT h/towels/a71f")).toEqual([
      "PUT /towels/a71f",
    ]);
  });

  test("that a read shows is not carried, so no DELETE reaches what the page did not make", async () => {
    const page = sh("$ curl h/me", '{"id": "a71f"}', "$ curl -X DELETE h/users/a71f");
    const run = await tryDocs(page, { json: { id: "k93x" } }, writes);
    expect(linesOf(run)).toEqual(["GET /me", "DELETE /users/a71f"]);
  });
});

describe("--jobs", () => {
  const read = (path, body = "") => http(`GET ${path}`, "", "200 OK", "", body);

  test("sends reads together, and keeps writes and captures in their places", async () => {
    const reads = (name) => read(`/${name}1`) + read(`/${name}2`) + read(`/${name}3`);
    const page = `${reads("a") + sh("curl h/w -d x") + read("/c", "<any as n>") + reads("{n}")}`;
    // Each answer waits for all that may be under way with it, so a serial run would time out.
    const batches = [[]];
    let release = Promise.withResolvers();
    const reply = async ({ line }) => {
      const { promise, resolve } = release;
      if (batches.at(-1).push(line) === (/\d$/.test(line) ? 3 : 1)) {
        batches.push([]);
        release = Promise.withResolvers();
        resolve();
      }
      await promise;
      return { body: "b" };
    };
    const { verdicts } = await tryDocs(page, reply, { ...writes, jobs: 8 });
    expect(verdicts).toBe(Array(8).fill("passed").join(" "));
    expect(batches.map((batch) => batch.sort().join())).toEqual([
      "GET /a1,GET /a2,GET /a3",
      "POST /w",
      "GET /c",
      "GET /b1,GET /b2,GET /b3",
      "",
    ]);
  });

  test("gives the same report", async () => {
    const page =
      read("/a", "x") + read("/{b}") + read("/{c}") + sh("curl h/a -d x") + read("/a", "y");
    const [one, eight] = await Promise.all(
      [1, 8].map(async (jobs) => {
        const { outcomes, lead, notes } = await tryDocs(page, { body: "x" }, { jobs });
        return JSON.stringify([outcomes, lead, notes]).replace(/127\.0\.0\.1:\d+/g, "");
      }),
    );
    expect(eight).toBe(one);
  });
});

test("the summary counts requests, and gathers the flags that would send more", async () => {
  const asking = (path) => http(`GET ${path}`, "", "200 OK");
  const unreadable = http("GET /{x}", "", "200 OK", "", '{"a": 1 2}');
  const page = asking("/a") + asking("/{id}") + asking("/{id}/{name}") + unreadable;
  expect(await tryDocs(`${page}# Other\n${http("HTTP/1.1 500")}`)).toMatchObject({
    lead: "Checked 1 of 4 requests found in 1 file.",
    notes: ["To send 2 more requests, add: --var id=VALUE --var name=VALUE"],
  });
});

test("a form that version 0.1 did not read takes no id from one that it did", async () => {
  const page = `# A\n${sh("$ http h/a", "{}")}# B\n${http("GET /a")}${sh("$ curl h/a", "{}")}`;
  const { outcomes } = await tryDocs(page, { json: {} });
  expect(outcomes.map(({ id }) => id)).toEqual(["api.md/get-a~3", "api.md/get-a~2"]);
});
