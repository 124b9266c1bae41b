import { describe, expect, test } from "vitest";
import { serve } from "../cli/testing/process.ts";
import { listChecks, runSuite } from "../index.ts";
import { loadManual } from "./manual/load.ts";

const { checks } = loadManual();
const examples = [...new Set(checks.map(({ example }) => example))];

function claimsToHost(answer, document = { name: "pretender", version: "1", examples }) {
  return serve((req, res) =>
    req.url.startsWith("/.well-known/") ? res.end(JSON.stringify(document)) : answer(res),
  );
}

describe("no example passes by accident", () => {
  test.each([
    [200, "OK", []],
    [403, "You shall not pass!", []],
    [404, "Not Found", []],
    // These three misuse `next` on every request, and 500 is a right answer to that.
    [500, "Internal Server Error", ["next-twice", "next-in-route", "next-not-awaited"]],
  ])("against a server that answers %i to everything", async (status, body, passing) => {
    const report = await runSuite({
      url: await claimsToHost((res) => res.writeHead(status).end(body)),
    });
    const failing = new Set(
      report.checks.filter((check) => check.status === "failed").map(({ example }) => example),
    );
    expect(examples.filter((example) => !failing.has(example))).toEqual(passing);
  });
});

test("the server's profile is the default, and --profile overrides it", async () => {
  const url = await claimsToHost((res) => res.end(), {
    name: "x",
    version: 2,
    examples,
    profile: "onion",
  });
  const only = ["execution-order"];
  expect((await runSuite({ url, only })).target).toMatchObject({ version: "2", profile: "onion" });
  expect((await runSuite({ url, only, profile: "vox" })).target.profile).toBe("vox");
});

test("the TypeScript twin fails the onion profile, and only in checks about the order", async () => {
  const report = await runSuite({ profile: "onion", only: ["core"], timeout: 20_000 });
  const failed = report.checks.filter(({ status }) => status === "failed").map(({ id }) => id);
  expect(failed).toEqual(checks.filter(({ profile }) => profile === "onion").map(({ id }) => id));
  expect(failed.length).toBeGreaterThan(0);
});

test("both profiles have the same ids, once each", () => {
  const ids = (profile) =>
    listChecks({ profile })
      .map(({ id }) => id)
      .sort();
  expect(ids("onion")).toEqual(ids("vox"));
  expect(new Set(ids("vox")).size).toBe(ids("vox").length);
});

test.each([
  [{ examples: "all" }, '"examples" must be a list of ids'],
  [{ examples: [], profile: "koa" }, '"profile" must be'],
])("the discovery document %j is refused", async (document, message) => {
  await expect(runSuite({ url: await claimsToHost(() => {}, document) })).rejects.toThrow(message);
});
