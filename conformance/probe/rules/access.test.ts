import { describe, expect, test } from "vitest";
import { credentialsFrom } from "../evidence/credentials.ts";
import { GUARDED, probe, reply, site } from "../testing/probe.ts";

const RIGHT = "guard/right-credentials-pass";
const MISSING = "guard/missing-credentials-refused";
const WRONG = "guard/wrong-credentials-refused";

const STAYS_IN = "guard/protected-answer-stays-in";

const run = (parts, options) => probe(site(parts), { ...GUARDED, only: ["guard"], ...options });
const status = (code) => (req, res) => reply(res, code);
const says = (text) => (req, res) => reply(res, 200, text);
const to = (place) => (req, res) =>
  reply(res, 302, "", { Location: place.replace("*", Math.random()) });

test.each(
  Object.entries({
    "401": { refuse: status(401) },
    "a redirect": { refuse: to("/login?state=*") },
    "a redirect, before a handler that redirects": {
      refuse: to("/login"),
      handler: to("/home?t=*"),
    },
    "a redirect that differs only in its query": {
      refuse: to("/?to=login"),
      handler: to("/?to=home"),
    },
    "403, before a handler that answers 204": { handler: (req, res) => res.writeHead(204).end() },
    "403 on every path": { guards: () => true },
  }),
)("a guard that refuses with %s passes", async (_name, parts) => {
  expect(await run(parts)).toMatchObject({ failed: [], skipped: [] });
});

const hasToken = (req) => "x-api-token" in req.headers;
test.each([
  ["refuses everyone", { allows: () => false }, [RIGHT]],
  ["redirects everyone", { allows: () => false, refuse: to("/login?state=*") }, [RIGHT]],
  ["refuses no one", { allows: () => true }, [MISSING, WRONG, STAYS_IN]],
  ["takes any token", { allows: hasToken }, [WRONG, STAYS_IN]],
  [
    "takes any token, then redirects",
    { allows: hasToken, refuse: to("/login"), handler: to("/home") },
    [WRONG, STAYS_IN],
  ],
  [
    "checks only a token that is there",
    { allows: (req) => (req.headers["x-api-token"] ?? "a-secret") === "a-secret" },
    [MISSING, STAYS_IN],
  ],
  [
    "throws at a bad token",
    { refuse: (req, res) => reply(res, hasToken(req) ? 500 : 401) },
    [WRONG],
  ],
  [
    "answers 200 with other data",
    { handler: says('{"towels":["blue"]}'), refuse: says('{"towels":[]}') },
    [MISSING, WRONG, STAYS_IN],
  ],
  [
    "shows a visitor the page with an empty list",
    {
      handler: says("<p>Hello Ann</p><ul><li>blue kettle</li></ul>"),
      refuse: says("<p>Hello nobody</p><ul></ul>"),
    },
    [MISSING, WRONG, STAYS_IN],
  ],
  [
    "leaves open a page that sets a password",
    {
      allows: () => true,
      handler: (req, res) => reply(res, 200, '<input type="password" autocomplete="new-password">'),
    },
    [MISSING, WRONG, STAYS_IN],
  ],
])("a guard that %s fails", async (_name, parts, failed) => {
  expect(await run(parts)).toMatchObject({ failed, exitStatus: 1 });
});

test.each([400, 404, 422])("a refusal with %i fails only as a SHOULD", async (code) => {
  const { failed, exitStatus, passed } = await run({ refuse: status(code) });
  expect({ failed, exitStatus }).toEqual({ failed: [MISSING, WRONG], exitStatus: 0 });
  expect(passed).toContain(STAYS_IN);
});

test.each([
  ['{"user":"ann","orders":[1]}', '{"error":"unauthorized"}', "passed"],
  ['{"user":"ann","orders":[1]}', "{}", "passed"],
  ['{"ok":true,"data":[1]}', '{"ok":false}', "passed"],
  ['{"code":0,"msg":"好","data":[1]}', '{"code":401,"msg":"未登录","data":[]}', "passed"],
  ['{"head":{"rc":0},"body":{"name":"Ann","pin":"x"}}', '{"head":{"rc":7},"body":null}', "passed"],
  ["", "Bitte anmelden", "passed"],
  ['{"message":"Hello Ann"}', '{"message":"Bitte anmelden"}', "skipped"],
  ["Welcome to the staff area", "Sign in to the staff area", "skipped"],
])(
  "where %j is protected, a 200 with %j fails only as a SHOULD",
  async (secret, refusal, verdict) => {
    const report = await run({ handler: says(secret), refuse: says(refusal) });
    const exitStatus = verdict === "passed" ? 0 : 2;
    expect(report).toMatchObject({ failed: [MISSING, WRONG], exitStatus });
    expect(report[verdict]).toContain(STAYS_IN);
  },
);

test("a handler that sends each user to a record of their own is not taken for a refusal", async () => {
  expect((await run({ handler: to("/authors/1"), refuse: to("/authors/2") })).exitStatus).toBe(1);
});

describe("a 429", () => {
  const limited = (retryAfter) => {
    let requests = 0;
    const before = (req, res) =>
      ++requests % 25 === 4 && reply(res, 429, "", { "Retry-After": retryAfter() });
    return run({ before });
  };

  test.each([() => "0", () => new Date().toUTCString()])(
    "with a short Retry-After is waited out: %s",
    async (retryAfter) => {
      expect(await limited(retryAfter)).toMatchObject({ failed: [], skipped: [] });
    },
  );

  test.each(["900", "soon"])("with Retry-After: %s is not", async (value) => {
    const { checks } = await limited(() => value);
    expect(checks.some(({ reason }) => reason?.includes("429"))).toBe(true);
  });
});

test("a guard that lets one request in among many is found out", async () => {
  const allows = (req) => req.headers["x-api-token"] === "a-secret" || "origin" in req.headers;
  const { failed } = await run({ allows }, { origin: "https://app.example.com", only: [] });
  expect(failed).toContain(STAYS_IN);
});

test.each(
  Object.entries({
    "a path that does not exist": { routes: () => false },
    "a 404 behind the guard": { handler: status(404) },
    "a 500 behind the guard": { handler: status(500) },
    "a redirect that adds a slash": { allows: () => true, handler: to("/admin/") },
  }),
)("%s proves nothing, and is never green", async (_name, parts) => {
  const { failed, said, skipped } = await run(parts);
  expect(failed).toEqual([RIGHT]);
  expect(said(RIGHT)).toContain("proves nothing");
  expect(skipped).toContain("guard/no-other-spelling");
});

test("a rate limit is no verdict on the guard, wherever it strikes", async () => {
  for (let allowed = 2; allowed < 30; allowed++) {
    let left = allowed;
    const before = (req, res) => left-- <= 0 && reply(res, 429);
    const { failed, said } = await run({ before, refuse: to("/login"), handler: to("/home") });
    expect(failed).toEqual([]);
    expect(said("guard/no-other-spelling")).toContain("429");
  }
});

test.each([
  [MISSING, (req) => !hasToken(req), [RIGHT]],
  [WRONG, hasToken, [RIGHT, MISSING, "guard/no-other-spelling"]],
])("a guard that drops the connection fails %s alone", async (id, drops, passed) => {
  const refuse = (req, res) => (drops(req) ? res.destroy() : reply(res, 401));
  expect(await run({ refuse })).toMatchObject({
    failed: [id],
    passed: expect.arrayContaining(passed),
  });
});

test("refusals after a lock-out are not taken for a sound guard", async () => {
  let locked = false;
  const before = (req, res) => {
    locked ||= hasToken(req) && req.headers["x-api-token"] !== "a-secret";
    if (locked) reply(res, 403);
  };
  const guard = ["/admin", "DELETE /admin"];
  const { failed, said } = await run({ before }, { guard, allowWrites: true });
  expect(failed).toEqual([]);
  expect(said("guard/write-refused@DELETE:/admin")).toContain("lock-out");
});

test("a lock-out for anonymous requests leaves the search for a way round undecided", async () => {
  let refusals = 0;
  const before = (req, res) => (hasToken(req) ? refusals : ++refusals) > 20 && reply(res, 403);
  expect((await run({ before })).said("guard/no-other-spelling")).toContain("lock-out");
});

test("--skip keeps wrong credentials from being sent at all", async () => {
  const sent = new Set();
  await run({ before: (req) => sent.add(req.headers["x-api-token"]) }, { skip: [WRONG] });
  expect(sent).toEqual(new Set(["a-secret", undefined]));
});

test.each([
  [{ Authorization: "a", "X-Tenant": "t" }, undefined, { "X-Tenant": "t" }],
  [{ Cookie: "sid=1", "X-Tenant": "t" }, undefined, { "X-Tenant": "t" }],
  [{ "X-Key": "k", "X-Tenant": "t", Accept: "a" }, undefined, { Accept: "a" }],
  [{ "X-Key": "k", Authorization: "a" }, "x-key", { Authorization: "a" }],
  [{ Cookie: "sid=1; theme=dark" }, "sid", { Cookie: "theme=dark" }],
])("of %j, with --credential %s, a stranger sends %j", (headers, named, rest) => {
  expect(credentialsFrom(Object.entries(headers), named).missing).toEqual(Object.entries(rest));
});

test("a header that picks the app stays when the credentials go", async () => {
  const before = (req, res) => req.headers.host !== "shop.test" && reply(res, 421);
  const headers = { ...GUARDED.headers, Host: "shop.test" };
  expect(await run({ before }, { headers })).toMatchObject({ failed: [], skipped: [] });
});

describe("wrong credentials", () => {
  const basic = (pair) => `Basic ${btoa(pair)}`;
  const JWT = "eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJhbm4ifQ.c2lnbmVk";

  test.each([
    ["X-API-Token", "a-secret", "a-aaaaaa"],
    ["X-API-Token", "aaaa", "1aaa"],
    ["X-API-Token", "", "0"],
    ["X-Key", "sk_live_4eC39HqLyjWDarjt", "sk_live_0aA00AaAaaAAaaaa"],
    ["X-Key", "3f2b8c1e-9d4a-4b7c-a1e2-5f6a7b8c9d0e", "00000000-0000-4000-8000-000000000000"],
    ["Authorization", "Bearer 9fE2", "Bearer 0aA0"],
    ["Authorization", `Bearer ${JWT}`, `Bearer ${JWT.replace("c2lnbmVk", "AAAAAAAA")}`],
    ["Authorization", basic("ann:hunter2"), basic("ann:aaaaaa0")],
    ["Authorization", basic("key9:"), basic("aaa0:")],
    ["Authorization", 'Token token="xy", nonce="12"', 'Token token="aa", nonce="00"'],
    ["Cookie", "sid=x%2Fy; theme=dark", "sid=a%2Fa; theme=aaaa"],
  ])("keep the form of %s: %s", (name, right, wrong) => {
    expect(credentialsFrom([[name, right]]).wrong).toEqual([[name, wrong]]);
  });

  test("find a guard that never verifies a signature, and stay out of the report", async () => {
    const allows = (req) => req.headers.authorization?.includes("eyJzdWIiOiJhbm4ifQ");
    const report = await run({ allows }, { headers: { Authorization: `Bearer ${JWT}` } });
    expect(report.failed).toEqual([WRONG, STAYS_IN]);
    expect(JSON.stringify(report)).not.toContain("eyJ");
  });
});

test("a user who knows that a doubtful 200 is a refusal can leave its check out", async () => {
  const says = (message) => (_req, res) => reply(res, 200, JSON.stringify({ message }));
  const app = site({ handler: says("Launch at dawn"), refuse: says("Please provide a token") });
  expect((await probe(app, GUARDED)).exitStatus).toBe(2);
  const skip = ["guard/protected-answer-stays-in"];
  expect((await probe(app, { ...GUARDED, skip })).exitStatus).toBe(0);
});

test("a filter may name a check by an id whose secret the report hides", async () => {
  const guard = ["/admin?token=first-secret", "/admin?token=other-secret"];
  const only = [`${MISSING}@GET:${guard[1]}`];
  const { passed } = await probe(site(), { ...GUARDED, guard, only });
  expect(passed).toEqual([`${MISSING}@GET:/admin?token=[redacted]~2`]);
});
