import { expect, test } from "vitest";
import { probe, reply } from "../testing/probe.ts";

const origin = "https://app.example.com";
const COOKIE = { Cookie: "sid=a-secret" };
const BEARER = { Authorization: "Bearer a-secret" };

test.each([
  [
    "GET",
    { ...COOKIE, "X-Tenant": "north" },
    { Origin: "*" },
    "MUST",
    "list the origin in place of *",
  ],
  ["PATCH", COOKIE, { Methods: "*" }, "MUST", "* is no wildcard"],
  ["PATCH", BEARER, { Methods: "get,patch" }, "MUST", "in capitals"],
  ["PATCH", BEARER, { Methods: "GET" }, "SHOULD", "Add that to"],
  ["GET", { ...BEARER, "X-Shop": "north" }, {}, "MUST", "Add that to"],
  ["GET", BEARER, { Headers: "*" }, "SHOULD", "List Authorization by name"],
  ["GET", { ...BEARER, ...COOKIE }, { Origin: "*" }, "SHOULD", "list the origin in place of *"],
  ["GET", BEARER, { Origin: [origin, origin] }, "MUST", "Two layers set"],
])(
  "a preflight for %s with %j that allows %j fails a %s",
  async (method, headers, allow, level, hint) => {
    const values = {
      Origin: origin,
      Credentials: "true",
      Headers: "authorization,x-tenant",
      ...allow,
    };
    const app = (_req, res) => {
      for (const [name, value] of Object.entries(values))
        res.setHeader(`Access-Control-Allow-${name}`, value);
      reply(res, 200);
    };
    const only = ["cors/preflight-answered"];
    const { checks } = await probe(app, { origin, headers, guard: `${method} /orders`, only });
    expect(checks).toMatchObject([{ level, failure: { hint: expect.stringContaining(hint) } }]);
  },
);

test.each([
  ["before any success was seen", 0],
  ["after a success", 1],
])("a 429 needs the CORS headers too, %s", async (_name, limit) => {
  const failures = async (limiterFirst) => {
    let count = 0;
    const app = (req, res) => {
      const limited = req.headers.origin !== undefined && ++count > limit;
      if (!(limited && limiterFirst)) res.setHeader("Access-Control-Allow-Origin", origin);
      reply(res, limited ? 429 : 200, "", limited ? { "Retry-After": "60" } : {});
    };
    return (await probe(app, { origin, jobs: 1, only: ["cors/on-errors-too"] })).failed;
  };
  expect([await failures(true), await failures(false)]).toEqual([["cors/on-errors-too"], []]);
});
