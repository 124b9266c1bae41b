import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folder } from "../cli/testing/process.ts";
import { formatReport } from "../report/reporters/format.ts";
import { REQUEST_LIMITS } from "./plan.ts";
import { USUAL_PLACES } from "./routes/discovery.ts";
import { probe, reply, site } from "./testing/probe.ts";

const headers = { Authorization: "Bearer a-secret" };
const shelves = (total) => Array.from({ length: total }, (_, at) => `/shelf${at}`);

function documentOf(paths, rest = {}) {
  const items = paths.map((path) => (typeof path === "string" ? [path, { get: {} }] : path));
  const document = {
    openapi: "3.0.3",
    security: [{ key: [] }],
    paths: Object.fromEntries(items),
    ...rest,
  };
  return join(folder({ "api.json": JSON.stringify(document) }), "api.json");
}

const shop = (parts) =>
  site({
    allows: (req) => req.headers.authorization === headers.Authorization,
    routes: (req) => /^\/shelf\d+(\?|$)/.test(req.url),
    ...parts,
  });

test("two bugs among 40 routes are found, within the stated number of requests", async () => {
  let requests = 0;
  const app = shop({
    before: () => requests++,
    guards: (req) => /^\/shelf(?!17\b)/.test(req.url),
    handler: (req, res) => reply(res, req.url === "/shelf31" ? 500 : 200, "Three towels"),
  });
  const report = await probe(app, { headers, openapi: documentOf(shelves(40)) });
  expect(report.failed).toEqual([
    "routes/no-server-error@GET:/shelf31",
    "guard/missing-credentials-refused@GET:/shelf17",
    "guard/wrong-credentials-refused@GET:/shelf17",
    "guard/protected-answer-stays-in@GET:/shelf17",
  ]);
  expect(report.lead).toContain("Checked 39 of 40 routes in full, 1 only in part");
  expect(requests).toBeLessThan(REQUEST_LIMITS.withFlags + 40 * REQUEST_LIMITS.eachRoute);
  const text = formatReport(report, "pretty");
  expect(text.match(/^ {2}\S GET \/shelf/gm)).toHaveLength(40);
  expect(text.match(/^✗ MUST/gm)).toHaveLength(2);
});

test.each([1, 4, 16])(
  "--jobs %i checks so many routes at once, and one phase at a time",
  async (jobs) => {
    // Each of the first requests is held until all that may overlap have come.
    const held = [];
    const order = [];
    const app = shop({
      before: (req) => order.push(req.headers.authorization ? "right" : "missing"),
    });
    const holding = (req, res) => {
      if (!req.url.startsWith("/shelf")) return reply(res, 404);
      if (held.push(() => app(req, res)) > jobs) app(req, res);
      else if (held.length === jobs) for (const answer of held) answer();
    };
    const only = ["routes/no-server-error", "guard/missing-credentials-refused"];
    const options = {
      headers,
      jobs,
      only,
      skip: ["GET /shelf0"],
      openapi: documentOf(shelves(18)),
    };
    expect((await probe(holding, options)).passed).toHaveLength(34);
    expect(order.lastIndexOf("right")).toBeLessThan(order.indexOf("missing"));
  },
);

test("wrong credentials wait for the slowest route's other refusals", async () => {
  const sent = [];
  const app = shop({ before: (req) => sent.push(req.headers.authorization) });
  const slow = (req, res) => setTimeout(app, req.url.startsWith("/shelf0") ? 5 : 0, req, res);
  const skip = ["guard/malformed-credentials-refused"];
  const report = await probe(slow, { headers, jobs: 16, skip, openapi: documentOf(shelves(4)) });
  expect(report.failed).toEqual([]);
  const firstWrong = sent.findIndex((each) => each && each !== headers.Authorization);
  expect(sent.lastIndexOf(undefined)).toBeLessThan(firstWrong);
});

test("ids stay as routes are added, and one --guard has none of its own", async () => {
  const ids = async (guard) => (await probe(shop(), { headers, guard })).checks.map(({ id }) => id);
  const [one, two, three] = await Promise.all(
    [["/shelf1"], ["/shelf1", "/shelf2"], shelves(3)].map(ids),
  );
  expect(one).toContain("guard/no-other-spelling");
  expect(two).toContain("guard/no-other-spelling@GET:/shelf1");
  expect(three).toEqual(expect.arrayContaining(two));
});

test("--guard overrules a document that leaves the route open", async () => {
  const openapi = documentOf(shelves(2), { security: [] });
  const { failed } = await probe(shop({ guards: () => false }), {
    headers,
    openapi,
    guard: "/shelf1",
  });
  expect(failed).toContain("guard/protected-answer-stays-in@GET:/shelf1");
  expect(failed.join()).not.toContain("shelf0");
});

test("with no credentials, a document still shows which routes are open", async () => {
  const app = shop({ guards: (req) => req.url === "/shelf0" });
  const { failed, lead } = await probe(app, { openapi: documentOf(shelves(2)) });
  expect(failed).toEqual([
    "guard/missing-credentials-refused@GET:/shelf1",
    "guard/protected-answer-stays-in@GET:/shelf1",
  ]);
  expect(lead).toContain("1 only in part");
});

test("the header that a document names is the credential", async () => {
  const components = { securitySchemes: { key: { type: "apiKey", in: "header", name: "X-Key" } } };
  const app = shop({ allows: (req) => "x-tenant" in req.headers });
  const options = {
    headers: { "X-Key": "k", "X-Tenant": "acme" },
    openapi: documentOf(shelves(1), { components }),
  };
  expect((await probe(app, options)).failed).toContain(
    "guard/protected-answer-stays-in@GET:/shelf0",
  );
});

test.each([
  ["the base path is wrong", { headers }, { servers: [{ url: "/v9" }] }, "answers 404"],
  [
    "the token is wrong",
    { headers: { Authorization: "Bearer stale" } },
    {},
    "open no guarded route",
  ],
])("a run is not green when %s", async (_name, options, rest, words) => {
  const { failed, said } = await probe(shop(), {
    ...options,
    openapi: documentOf(shelves(3), rest),
  });
  expect(failed).toEqual(["routes/reached"]);
  expect(said("routes/reached")).toContain(words);
});

describe("a route that ends the session", () => {
  function run(path, options) {
    let signedIn = true;
    const app = shop({
      allows: (req) => signedIn && req.headers.authorization === headers.Authorization,
      routes: (req) => req.url === path || /^\/shelf\d(\?|$)/.test(req.url),
      handler: (req, res) => {
        signedIn &&= req.url !== path;
        reply(res, 200, "Three towels");
      },
    });
    const openapi = documentOf(["/shelf0", path, [`${path}/all`, { post: {} }], "/shelf1"]);
    return probe(app, { headers, openapi, allowWrites: true, ...options });
  }

  test.each([
    ["/logout", {}],
    ["/leave", { skip: ["GET /leave", "POST /leave/all"] }],
  ])("is never asked with credentials: %s %j", async (path, options) => {
    const { failed, passed } = await run(path, options);
    expect(failed).toEqual([]);
    expect(passed).toContain("guard/no-other-spelling@GET:/shelf1");
  });

  test("fails the run, if nothing shows what it is", async () => {
    expect((await run("/leave")).failed).toContain("routes/reached");
  });
});

test("a public route beside a guarded one is no way round it", async () => {
  const empty = (req, res) => reply(res, 200, "[]");
  const app = shop({
    routes: (req) => req.url.split("?")[0] === "/users/me",
    handler: empty,
    rest: (req, res) => (/^\/users\/[^/]+$/.test(req.url) ? empty(req, res) : reply(res, 404)),
  });
  expect((await probe(app, { headers, guard: "/users/me" })).failed).toEqual([]);
});

test.each(USUAL_PLACES)("a run with no flags finds %s within its limit", async (place) => {
  let requests = 0;
  const before = (req, res) => {
    requests++;
    if (req.url === place) reply(res, 200, '{"info":{},"openapi":"3.1.0"}');
    else if (req.url === "/")
      reply(res, req.headers["if-none-match"] ? 304 : 200, "", { ETag: '"1"' });
  };
  const { notes } = await probe(site({ before }));
  expect(notes[0]).toMatch(new RegExp(`conformance probe http://\\S+ --openapi ${place} `));
  expect(requests).toBeLessThan(REQUEST_LIMITS.withNoFlags);
});

test("the page on OpenAPI lists each place where a document is looked for", () => {
  const page = readFileSync("site/content/docs/conformance/openapi.mdx", "utf8");
  expect(USUAL_PLACES.filter((place) => !page.includes(`\`${place}\``))).toEqual([]);
});

test("a page for every path is not taken for a document", async () => {
  const { notes } = await probe((req, res) =>
    reply(res, 200, '<script>x={openapi:"3.1.0"}</script>'),
  );
  expect(notes.join()).not.toContain("describes its routes");
});

test("routes that lack values are one skip, with one line of the flags that would send them", async () => {
  const write = ["/bins/{bin}", { delete: {} }];
  const open = ["/a/{x}", "/b/{id}", "/c/{id}"].map((path) => [path, { get: { security: [] } }]);
  const openapi = documentOf(["/shelf0", ...open, write]);
  const text = formatReport(await probe(shop({}), { headers, openapi }), "pretty");
  expect(text.match(/.*no example.*/g)).toEqual(["- 3 skipped: A parameter has no example."]);
  expect(text).toContain("To check 3 more routes in full, add: --var id=VALUE --var x=VALUE\n");
});
