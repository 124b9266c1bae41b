import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { GUARDED, probe, reply, site } from "../testing/probe.ts";

const LEAKS = "guard/refusal-leaks-nothing";
const SECRET = "The vault holds three towels.";

const run = (parts) => probe(site(parts), { ...GUARDED, only: [LEAKS] });
const onAdmin = (req) => req.url === "/admin";
const sets = (where, name, value) => (req, res) => {
  if (where(req)) res.appendHeader(name, value.replace("*", randomUUID()));
};
const bodies = (secret, refusal) => ({
  handler: (req, res) => reply(res, 200, secret.replace("*", randomUUID())),
  refuse: (req, res) => reply(res, 403, refusal.replace("*", randomUUID())),
});
const noRoutes = (req, res) => reply(res, 404, "Not Found");
const toLogin = (req, res) => reply(res, 302, "", { Location: "/login" });
const page = (text) =>
  `<html><nav>Shop Towels Basket About Contact</nav><main>${text}</main></html>`;

test.each([
  ["a header", { before: sets(onAdmin, "X-Vault", "open") }, "the header X-Vault"],
  ["a header that changes", { before: sets(onAdmin, "X-Vault", "*") }, "the header X-Vault"],
  ["a cookie", { before: sets(onAdmin, "Set-Cookie", "role=admin") }, "the cookie role"],
  ["a new session", { before: sets(onAdmin, "Set-Cookie", "session=*") }, "the cookie session"],
  [
    "a cookie, with no other route",
    { before: sets(onAdmin, "Set-Cookie", "a=b"), rest: noRoutes },
    "the cookie a",
  ],
  [
    "a cookie, on a redirect",
    { before: sets(onAdmin, "Set-Cookie", "a=b"), refuse: toLogin },
    "the cookie a",
  ],
  [
    "a cookie, beside one that is set everywhere",
    { before: (req, res) => res.setHeader("Set-Cookie", onAdmin(req) ? ["v=1", "a=b"] : "v=1") },
    "carries the cookie a,",
  ],
  [
    "its own value of a cookie that is set everywhere",
    {
      before: (req, res) => res.setHeader("Set-Cookie", onAdmin(req) ? "role=admin" : "role=guest"),
    },
    "the cookie role",
  ],
  [
    "a cookie, for wrong credentials only",
    { before: sets((req) => onAdmin(req) && req.headers["x-api-token"], "Set-Cookie", "a=b") },
    "the cookie a",
  ],
  ["the body", bodies("ok", "ok"), "the protected body"],
  ["the body, on every path", { ...bodies(SECRET, SECRET), routes: () => true }, "body"],
  ["the body, on a line after its own", bodies("secret", "Forbidden\nsecret"), "body"],
  ["the body, straight after its own", bodies("top secret", "Forbiddentop secret"), "body"],
  ["a body with a nonce", bodies(`${SECRET} *`, `No${SECRET} *`), "body"],
  [
    "JSON inside its own",
    bodies('{"pin":"1234","at":"*"}', '{"error":1,"data":{"pin":"1234","at":"*"}}'),
    "body",
  ],
])("a refusal that carries %s of the handler fails", async (_name, parts, named) => {
  const { failed, said } = await run(parts);
  expect(failed).toEqual([LEAKS]);
  expect(said(LEAKS)).toContain(named);
});

const always = () => true;
const routed = (req) => req.url === "/" || onAdmin(req);
test.each(
  Object.entries({
    "a session on every path": { before: sets(always, "Set-Cookie", "session=*") },
    "a header on every path": { before: sets(always, "X-Shard", "*"), guards: always },
    "a header on every route": { before: sets(routed, "X-Shard", "7") },
    "the route's pattern": { before: sets(onAdmin, "X-Route", "/admin") },
    "a header on the whole guarded section": {
      before: sets((req) => req.url.startsWith("/admin"), "X-Section", "staff"),
      guards: (req) => req.url.startsWith("/admin"),
    },
    "a CSRF cookie": { before: sets(onAdmin, "Set-Cookie", "XSRF-TOKEN=*") },
    "Cache-Control": { before: sets(onAdmin, "Cache-Control", "no-store") },
    "a rate limit": { before: sets(onAdmin, "X-RateLimit-Limit", "60") },
    "security headers": { before: sets(onAdmin, "Content-Security-Policy", "default-src 'self'") },
    "the guard's own verdict": {
      refuse: (req, res) => reply(res, 401, "", { "X-Auth": "no", "WWW-Authenticate": "Bearer" }),
      handler: (req, res) => reply(res, 200, SECRET, { "X-Auth": "yes" }),
    },
    "the removal of the handler's cookie": {
      refuse: (req, res) => reply(res, 401, "", { "Set-Cookie": "sid=gone; Max-Age=0" }),
      handler: (req, res) => reply(res, 200, SECRET, { "Set-Cookie": `sid=${randomUUID()}` }),
    },
    "the site's layout": {
      ...bodies(page(SECRET), page("Please sign in.")),
      rest: (req, res) => reply(res, 200, page("Home")),
    },
    "the same JSON envelope": bodies('{"data":[],"error":null}', '{"data":null,"error":"no"}'),
    "another code in the envelope": bodies('{"code":0,"data":null}', '{"code":403,"data":null}'),
    "a word that holds the handler's": bodies("authorized", "Unauthorized"),
    "the name of the page": bodies("Welcome to the admin area", "Sign in to the admin area"),
  }),
)("a refusal with %s passes", async (_name, parts) => {
  expect((await run(parts)).passed).toEqual([LEAKS]);
});

test.each(
  Object.entries({
    "a header, with no other route to compare": {
      before: sets(onAdmin, "X-Shard", "7"),
      rest: noRoutes,
    },
    "a session that the guard may have started": {
      before: sets(onAdmin, "Set-Cookie", "connect.sid=*"),
    },
    "a header that a guard would set": { before: sets(onAdmin, "X-Auth-Checked", "yes") },
    "a sentence that ends like the handler's": bodies("logged in", "not logged in"),
  }),
)("%s is left undecided", async (_name, parts) => {
  expect((await run(parts)).skipped).toEqual([LEAKS]);
});

test.each([
  ['{"user":"ann","orders":[1,2]}', 'Forbidden\n{"user":null,"orders":[]}'],
  ['[{"id":1}]', '{"error":"no"}[]'],
  ["Hello Ann, you have 3 new letters", "Forbidden\nHello , you have 0 new letters"],
])("%j after a refusal is a leak, though the values differ", async (secret, refusal) => {
  expect(await run(bodies(secret, refusal))).toMatchObject({ failed: [LEAKS], exitStatus: 1 });
});

test("what leaked stays out of the report", async () => {
  const before = sets(onAdmin, "Set-Cookie", "role=owner-of-all");
  const report = await run({ ...bodies(SECRET, SECRET), before });
  expect(report.said(LEAKS)).toContain("the cookie role, the protected body");
  expect(JSON.stringify(report)).not.toMatch(/owner-of-all|towels/);
});

describe("a page that is sent as data in a script too", () => {
  const script = (...texts) =>
    `<script>push([1,${JSON.stringify(JSON.stringify(texts))}])</script>`;
  const SIDEBAR = "Staff area for the payroll team";
  const INTRO = "These are the salaries of everyone in the company this year.";

  test.each([
    [
      "its layout",
      `<div>${SIDEBAR}</div><p>Balance 91000</p>${script(SIDEBAR, "Balance 91000")}`,
      [SIDEBAR],
      0,
    ],
    [
      "its data",
      `<p>${INTRO}</p><b>Ann Lee</b><b>Bo Wu</b>${script("Ann Lee", "Bo Wu")}`,
      ["Ann Lee", "Bo Wu"],
      1,
    ],
  ])("and whose refusal holds %s", async (_name, secret, held, exitStatus) => {
    expect((await run(bodies(secret, script(...held)))).exitStatus).toBe(exitStatus);
  });
});
