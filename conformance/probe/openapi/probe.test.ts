import { describe, expect, test } from "vitest";
import { formatReport } from "../../report/reporters/format.ts";
import { probe, reply } from "../testing/probe.ts";
import { api } from "./testing/read.ts";

const headers = { Authorization: "Bearer a-secret" };
const hasBearer = (req) => req.headers.authorization === headers.Authorization;
const STAYS_IN = "guard/protected-answer-stays-in";

/** Probes a server that has `document`, and answers each path of `pages` with JSON if it `allows`. */
async function probeApi(document, pages, { allows = hasBearer, ...options } = {}) {
  const requests = [];
  const app = (req, res) => {
    const { pathname, searchParams } = new URL(req.url, "http://localhost");
    requests.push({ line: `${req.method} ${pathname}`, signedIn: hasBearer(req) });
    const json = (status, body) => reply(res, status, body, { "Content-Type": "application/json" });
    if (pathname === "/openapi.json") json(200, JSON.stringify(document));
    else if (pathname === "/") json(200, '"Home"');
    else if (!allows(req, searchParams, pathname)) json(401, '{"error":"Sign in"}');
    else if (Object.hasOwn(pages, pathname)) json(200, pages[pathname]);
    else json(404, '{"error":"Not found"}');
  };
  return { ...(await probe(app, { headers, openapi: "/openapi.json", ...options })), requests };
}

const reads = (...paths) => Object.fromEntries(paths.map((path) => [path, { get: {} }]));

describe("a parameter with no real value", () => {
  const paths = {
    ...reads("/shops/", "/shops/{shop}/orders", "/shops/{shop_id}/orders/{orderNumber}"),
    ...reads("/bins", "/bins/{id}", "/tokens", "/tokens/{token}"),
    "/shops/{shop}/orders/{id}/lock": { post: {} },
    "/bins/{id}/lock": { post: {} },
  };
  const order = "/shops/1234567890123456789/orders/A-7";
  const pages = {
    "/shops/": '[{"name":"North","id":1234567890123456789}]',
    "/shops/1234567890123456789/orders": '{"tags":["x","y"],"data":[{"id":3,"number":"A-7"}]}',
    [order]: '{"towel":"blue","for":"Ada"}',
    "/bins": '{"bins":[],"of":"Ada"}',
    "/tokens": '[{"token":"hunter22"}]',
  };

  test("takes an id from the collection above it, which finds an open record", async () => {
    const allows = (req, _query, path) => hasBearer(req) || path === order;
    const { failed } = await probeApi(api(paths), pages, { allows });
    expect(failed).toContain(`${STAYS_IN}@GET:/shops/{shop_id}/orders/{orderNumber}`);
    expect(failed.filter((id) => !id.endsWith("{orderNumber}"))).toEqual([]);
  });

  test("is otherwise made up for a read, sent without credentials, and counted in part", async () => {
    const report = await probeApi(api(paths), pages, { allowWrites: true });
    const sent = (text) => report.requests.filter(({ line }) => line.includes(text));
    expect(report.failed).toEqual([]);
    expect(report.passed).toContain(`${STAYS_IN}@GET:/bins/{id}`);
    expect(report.lead).toMatch(/3 only in part and 1 not at all/);
    expect(sent("GET /bins/vox-conformance")).toContainEqual(expect.anything());
    expect(
      sent("/bins/vox-conformance").filter(
        ({ line, signedIn }) => signedIn && !/no-such/.test(line),
      ),
    ).toEqual([]);
    expect(sent("POST /shops/1234567890123456789/orders/3/lock")).not.toEqual([]);
    expect([...sent("POST /bins"), ...sent("hunter22")]).toEqual([]);
  });

  test.each([
    ["A-7", "/bins/A-7"],
    ["gone", "/bins/B-8"],
  ])("with the example %s, a read asks for %s", async (example, path) => {
    const parameters = [{ name: "id", in: "path", example }];
    const document = api({ ...reads("/bins"), "/bins/{id}": { parameters, get: {} } });
    const bins = { "/bins": '[{"id":"B-8"}]', "/bins/A-7": '["blue"]', "/bins/B-8": '["moss"]' };
    const report = await probeApi(document, bins);
    expect(report.said(`${STAYS_IN}@GET:/bins/{id}`)).toContain(path);
    expect(report.lead).toContain("Checked 2 of 2 routes,");
  });

  test("is found below an outer example that names no record", async () => {
    const parameters = [{ name: "bin", in: "path", example: "gone" }];
    const document = api({
      ...reads("/bins"),
      "/bins/{bin}/towels": { parameters, get: {} },
      "/bins/{bin}/towels/{id}": { parameters, get: {} },
    });
    const report = await probeApi(document, {
      "/bins": '[{"id":"B-8"}]',
      "/bins/B-8/towels": '[{"id":"T-3"}]',
      "/bins/B-8/towels/T-3": '["moss"]',
    });
    expect(report.said(`${STAYS_IN}@GET:/bins/{bin}/towels/{id}`)).toContain(
      "/bins/B-8/towels/T-3",
    );
  });

  test("proves nothing by a 404", async () => {
    const report = await probeApi(api(reads("/bins/{id}")), {}, { allows: () => true });
    expect(report).toMatchObject({ exitStatus: 2, failed: [] });
    expect(report.conclusion).toContain("The guarded route got no verdict.");
  });

  test("is not looked up in a collection that --skip names", async () => {
    const { requests } = await probeApi(api(paths), pages, { skip: ["GET /shops/"] });
    expect(requests.map(({ line }) => line)).not.toContain("GET /shops/");
  });
});

describe("credentials", () => {
  const pages = { "/me": '{"name":"Ada","towel":"blue"}' };
  const securitySchemes = {
    bearer: { type: "http", scheme: "bearer" },
    key: { $ref: "#/components/x-key" },
  };
  const withKey = (place, security, parameters = []) =>
    api(
      { "/me": { get: { security, parameters } } },
      { components: { securitySchemes, "x-key": { type: "apiKey", in: place, name: "k" } } },
    );
  const inQuery = { headers: {}, vars: { k: "a-long-key" } };

  test.each([
    ["verifies it", (_req, query) => query.get("k") === "a-long-key", []],
    ["takes any", (_req, query) => query.has("k"), ["guard/wrong-credentials-refused", STAYS_IN]],
  ])("a key in the query is varied, and the guard %s", async (_name, allows, failures) => {
    const report = await probeApi(withKey("query", [{ key: [] }]), pages, { ...inQuery, allows });
    expect(report.failed).toEqual(failures.map((id) => `${id}@GET:/me`));
    expect(report.lead).toContain("Checked 1 of 1");
    expect(formatReport(report, "json")).not.toContain("a-long-key");
  });

  test.each([
    ["token", {}],
    ["token", { token: "a-secret" }],
    ["t", { t: "a-secret" }],
  ])(
    "a parameter %s that is the token, with %j, is left off anonymous requests",
    async (name, vars) => {
      const document = withKey("header", [{ bearer: [] }], [{ name, in: "query", required: true }]);
      const allows = (req, query) => hasBearer(req) || query.get(name) === "a-secret";
      const report = await probeApi(document, pages, { vars, allows });
      expect([report.failed, report.lead]).toEqual([[], expect.stringContaining("Checked 1 of 1")]);
    },
  );

  const hasKey = (req) => req.headers.k === "a-long-key";
  test.each([
    ["both", (req) => hasBearer(req) && hasKey(req), { status: "passed" }],
    ["only the key", hasKey, { status: "failed", level: "MUST" }],
    [
      "that there is a bearer",
      (req) => hasKey(req) && req.headers.authorization,
      { level: "MUST", status: "failed" },
    ],
    ["either", (req) => hasBearer(req) || hasKey(req), { status: "failed", level: "SHOULD" }],
  ])("two are required together, and the guard checks %s", async (_name, allows, verdict) => {
    const options = { headers: { ...headers, K: "a-long-key" }, allows };
    const report = await probeApi(withKey("header", [{ bearer: [], key: [] }]), pages, options);
    const id = "routes/each-credential-needed@GET:/me";
    expect(report.checks.find((check) => check.id === id)).toMatchObject(verdict);
    expect(report.failed.filter((other) => other !== id)).toEqual([]);
  });

  test("a required cookie goes with the session's, and stays when that is left out", async () => {
    const shop = { name: "shop", in: "cookie", required: true, example: "north" };
    const cookies = new Set();
    const allows = (req) =>
      cookies.add(req.headers.cookie) && /k=a-long-key/.test(req.headers.cookie);
    await probeApi(withKey("cookie", [{ key: [] }], [shop]), pages, {
      headers: { Cookie: "k=a-long-key" },
      allows,
    });
    expect([...cookies]).toEqual(
      expect.arrayContaining(["k=a-long-key; shop=north", "shop=north"]),
    );
  });
});

describe("a route that lost both its guard and its security", () => {
  const document = api({ ...reads("/me"), "/orders": { get: { security: [] } } });
  const pages = { "/me": '{"name":"Ada"}', "/orders": '["blue kettle"]' };
  const allows = (req, _query, path) => hasBearer(req) || path !== "/me";

  test("is named as one that was taken for public", async () => {
    const { exitStatus, notes } = await probeApi(document, pages, { allows });
    expect(exitStatus).toBe(0);
    expect(notes.join()).toContain("took it for public:\n  GET /orders\n");
  });

  test("fails with --public", async () => {
    const { failed, notes } = await probeApi(document, pages, { allows, public: ["/health"] });
    expect(failed).toContain(`${STAYS_IN}@GET:/orders`);
    expect(notes.join()).toContain("does not list: /health");
  });
});

describe("guards with no verdict", () => {
  const unread = { $ref: "https://example.com/a.json" };
  const pages = { "/me": '{"name":"Ada"}' };

  test.each([
    [{ "/a": unread, "/b": unread }, {}, 2, /^None of the 2 guarded routes got a verdict.*\$ref/],
    [{ "/a": unread, ...reads("/me") }, {}, 0, /1 of 2 guarded routes went unchecked\.$/],
    [{ "/a": unread, ...reads("/me") }, { skip: ["GET /a"] }, 0, /^No check failed\.$/],
    [{ "/me": { delete: {} } }, {}, 0, /^No check failed\.$/],
  ])("case %# ends the run as it should", async (paths, options, exitStatus, conclusion) => {
    expect(await probeApi(api(paths), pages, options)).toMatchObject({
      exitStatus,
      conclusion: expect.stringMatching(conclusion),
    });
  });

  test("a 200 that may or may not be a refusal leaves its guard unchecked", async () => {
    const document = api(reads("/bins/{id}"));
    const report = await probeApi(
      document,
      { "/bins/vox-conformance": "{}" },
      { allows: () => true },
    );
    expect(report.conclusion).toContain("The guarded route got no verdict.");
  });

  test("the count is the same when a secret hides a part of each path", async () => {
    const basic = { Authorization: `Basic ${btoa("ada:shelf")}` };
    const shelves = { "/shelf/1": '["blue"]', "/shelf/2": '["moss"]' };
    const { lead } = await probeApi(api(reads(...Object.keys(shelves))), shelves, {
      headers: basic,
      allows: (req) => req.headers.authorization === basic.Authorization,
    });
    expect(lead).toContain("Checked 2 of 2");
  });
});

test("a key in the query of a flag is hidden", async () => {
  const report = await probeApi(
    {},
    {},
    { openapi: undefined, guard: ["/a?api_key=hunter22", "/b"] },
  );
  expect(formatReport(report, "json")).toContain("/a?api_key=[redacted]");
  expect(formatReport(report, "json")).not.toContain("hunter22");
});

test("a report on many routes has a row for those that fail, and one for the rest", async () => {
  const names = Array.from({ length: 45 }, (_, at) => `/shelf${at}`);
  const pages = Object.fromEntries(names.map((name) => [name, '["blue towel"]']));
  const allows = (req, _query, path) => hasBearer(req) || path === "/shelf17";
  const report = await probeApi(api(reads(...names)), pages, {
    allows,
    only: [STAYS_IN],
    jobs: 16,
  });
  expect(
    formatReport(report)
      .match(/^ {2}\S \w+ \S+/gm)
      .slice(0, 2),
  ).toEqual(["  ✗ GET /shelf17", "  ✓ 44 other"]);
});
