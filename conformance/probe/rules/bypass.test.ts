import { randomUUID } from "node:crypto";
import { posix } from "node:path";
import { describe, expect, test } from "vitest";
import { GUARDED, probe, reply, site } from "../testing/probe.ts";

const SPELLING = "guard/no-other-spelling";
const QUERY = "guard/no-query-opens-it";
const OPTIONS = "guard/options-is-guarded";
const HEADER = "guard/no-header-opens-it";
const HEAD = "guard/head-is-guarded";

const run = (parts, options) => probe(site(parts), { ...GUARDED, only: ["guard"], ...options });
const exactly = (req) => req.url === "/admin";
const anyCase = { guards: exactly, routes: (req) => req.url.toLowerCase() === "/admin" };
const says = (text) => (req, res) => reply(res, 200, typeof text === "string" ? text : text(req));
const page = (text) =>
  `<html><nav>Shop Towels Basket About Contact Help Terms Jobs</nav><main>${text}</main></html>`;
const redirects = (Location) => (req, res) => reply(res, 302, "", { Location });

test.each([
  ["/ADMIN", (url) => url.toLowerCase()],
  ["/%61dmin", decodeURIComponent],
  ["/%2561dmin", (url) => decodeURIComponent(url.replace("%25", "%"))],
  ["//admin", (url) => url.replace(/\/+/g, "/")],
  ["/x/../admin", posix.normalize],
  ["/admin/", (url) => url.replace(/\/$/, "")],
  ["/admin;x", (url) => url.split(";")[0]],
  ["/admin?x", (url) => url.split("?")[0]],
  ["/admin#x", (url) => url.split("#")[0]],
  ["/admin/index.html", (url) => url.replace("/index.html", "")],
  ["/admin.json", (url) => url.replace(/\.json$/, "")],
  ["http://127.0.0.1", (url) => url.replace(/^http:\/\/[^/]*/, "")],
])("a router that takes %s for the guarded path is found out", async (spelling, read) => {
  const { failed, said } = await run({
    guards: exactly,
    routes: (req) => read(req.url) === "/admin",
  });
  expect(failed).toEqual(spelling.includes("?") ? [SPELLING, QUERY] : [SPELLING]);
  expect(said(SPELLING)).toContain(spelling);
});

test.each(
  Object.entries({
    "a timestamp and a nonce": {
      handler: says(() => `Vault ${new Date().toISOString()} ${randomUUID()}`),
    },
    "only a nonce": { handler: says(() => randomUUID()) },
    "no body": { handler: says("") },
    "only the path's own word": { handler: says("admin") },
    "an echo of the path": { handler: says((req) => `Secrets of ${req.url}`) },
    "a redirect": { handler: redirects("/files/42") },
    "a greeting for its user": {
      handler: says(
        (req) =>
          `Hello ${req.headers["x-api-token"] ? "Ann" : "nobody"}, the vault holds three towels`,
      ),
    },
    "the layout of a catch-all": {
      handler: says(page("Three robes")),
      rest: says(page("Not here")),
    },
  }),
)("a protected answer with %s is recognised", async (_name, parts) => {
  expect((await run({ ...anyCase, ...parts })).failed).toEqual([SPELLING]);
});

test("a handler for everything below a path that is guarded exactly is found out", async () => {
  const routes = (req) => req.url.startsWith("/admin");
  expect((await run({ guards: exactly, routes })).failed).toEqual([SPELLING, QUERY]);
});

test("each segment of a longer path is varied, and its query is kept", async () => {
  const guard = "/staff/pay?year=1";
  const parts = {
    guards: (req) => req.url === guard,
    routes: (req) => req.url.replace("//pay", "/pay") === guard,
  };
  expect((await run(parts, { guard })).said(SPELLING)).toContain("/staff//pay?year=1");
});

test.each(
  Object.entries({
    "one page": { rest: says("Welcome to the shop") },
    "a page that echoes the path": {
      rest: says((req) => `No page at ${req.url}`),
      handler: says("admin page"),
    },
    "a page with a nonce": { rest: says(() => `Shop ${randomUUID()}`) },
    "the same layout": {
      rest: says((req) => page(`No ${req.url}`)),
      handler: says(page("Three robes")),
    },
    "a page, where the protected one is empty": { rest: says("Shop"), handler: says("") },
    "a page that has every word of the protected one": {
      rest: says("ok then"),
      handler: says("ok"),
    },
    "a redirect to the guarded path": { rest: redirects("/admin") },
    "a redirect, where the handler redirects too": {
      rest: redirects("/"),
      handler: redirects("/home"),
    },
  }),
)("answering all other paths with %s is no bypass", async (_name, parts) => {
  expect(await run(parts)).toMatchObject({ failed: [], skipped: [] });
});

test("the home page, which a URL parser makes of //admin, is no bypass", async () => {
  const rest = (req, res) =>
    reply(res, new URL(req.url, "http://localhost").pathname === "/" ? 200 : 404, "Shop");
  expect(await run({ rest, routes: exactly }, { path: "/about" })).toMatchObject({
    failed: [],
    skipped: [],
  });
});

test.each(
  Object.entries({
    "the shell of a single-page app": { rest: says(page("")), handler: says(page("")) },
    "a public page in the same layout": {
      handler: says(page("Three robes")),
      rest: (req, res) =>
        req.url === "/admin/" ? says(page("Sign in"))(req, res) : reply(res, 404),
    },
  }),
)("%s is left undecided", async (_name, parts) => {
  expect(await run(parts)).toMatchObject({ failed: [], skipped: [SPELLING] });
});

test.each(
  Object.entries({
    "holds /login": (url) => url.includes("/login"),
    "ends in .css": (url) => url.endsWith(".css"),
    "ends in /health": (url) => url.endsWith("/health"),
    "holds /swagger/": (url) => url.includes("/swagger/"),
  }),
)("a guard that spares any URL that %s is found out", async (_name, isPublic) => {
  expect((await run({ guards: (req) => !isPublic(req.url) })).failed).toEqual([QUERY]);
});

test("a guard that waves OPTIONS through to the handler is found out", async () => {
  const guards = (req) => req.method !== "OPTIONS";
  expect((await run({ guards })).failed).toEqual([OPTIONS]);
});

test.each([
  ["X-Middleware-Subrequest", 1, { guards: (req) => !req.headers["x-middleware-subrequest"] }],
  [
    "Host",
    1,
    { guards: (req) => URL.parse(`http://${req.headers.host}${req.url}`)?.pathname !== "/health" },
  ],
  ["X-Real-IP", 0, { guards: (req) => req.headers["x-real-ip"] !== "127.0.0.1" }],
  ["X-Forwarded-Uri", 0, { guards: (req) => req.headers["x-forwarded-uri"] !== "/health" }],
  [
    "X-Rewrite-URL",
    0,
    { guards: exactly, routes: (req) => (req.headers["x-rewrite-url"] ?? req.url) === "/admin" },
  ],
])(
  "a guard that %s gets round is found out, with exit status %i",
  async (name, exitStatus, parts) => {
    const report = await run(parts);
    expect(report).toMatchObject({ failed: [HEADER], exitStatus });
    expect(report.said(HEADER)).toContain(`with ${name} gets`);
  },
);

describe("HEAD", () => {
  const onlyGet = (req) => exactly(req) && req.method === "GET";

  test.each(
    Object.entries({
      "": {},
      "beside a catch-all": { rest: says((req) => `No page at ${req.url}`) },
      "before a handler that redirects": { handler: redirects("/files/42") },
    }),
  )("that slips past the guard fails %s", async (_name, parts) => {
    expect((await run({ routes: exactly, guards: onlyGet, ...parts })).failed).toEqual([
      HEAD,
      OPTIONS,
    ]);
  });

  test.each(
    Object.entries({
      "404": {},
      "a catch-all": { rest: says((req) => `No page at ${req.url}`) },
    }),
  )("that is not routed and gets %s passes", async (_name, parts) => {
    expect(await run({ routes: onlyGet, ...parts })).toMatchObject({ failed: [], skipped: [] });
  });

  test("that slips past a guard on the whole app fails", async () => {
    const parts = { routes: () => true, guards: (req) => req.method === "GET" };
    expect((await run(parts)).failed).toEqual([HEAD, OPTIONS]);
  });

  test("that gets a bare 200 on any path is left undecided", async () => {
    const before = (req, res) => req.method === "HEAD" && res.end();
    expect(await run({ before })).toMatchObject({ failed: [], skipped: [HEAD] });
  });
});

test("with many routes, trusted headers go in one write, and a hang-up on one hides no other", async () => {
  const routes = (req) => /^\/admin\d$/.test(req.url);
  const sockets = new Set();
  const app = site({
    routes,
    allows: (req) =>
      req.headers["x-api-token"] === "a-secret" || req.headers.host.endsWith("/health?"),
    before(req, res) {
      const { host, "x-original-url": url, "x-real-ip": address } = req.headers;
      if (req.url === "/admin1" && (url || address)) sockets.add(req.socket);
      if (host.endsWith("/?")) reply(res, 400, "", { Connection: "close" });
    },
  });
  const rule = "guard/no-header-opens-it";
  const options = { ...GUARDED, guard: ["/admin1", "/admin2"], only: [rule, "pipelining"] };
  expect((await probe(app, options)).failed).toEqual([
    `${rule}@GET:/admin1`,
    `${rule}@GET:/admin2`,
  ]);
  expect(sockets.size).toBe(1);
});
