import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { hasChromium, launchChromium } from "../../../site/testing/launch.ts";
import { serve } from "../../cli/testing/process.ts";
import { probe, reply } from "../testing/probe.ts";

const PREFLIGHT = "cors/preflight-answered";
const ALLOWED = "cors/origin-allowed";
const CREDENTIALS = {
  cookie: { Cookie: "sid=a-secret" },
  bearer: { Authorization: "Bearer a-secret" },
  key: { "X-Key": "a-secret" },
};

/** The first value is right, and is chosen most often, so that many apps have one mistake or none. */
const mostly = (right, ...others) =>
  fc.oneof(
    { arbitrary: fc.constant(right), weight: 3 },
    { arbitrary: fc.constantFrom(...others), weight: 1 },
  );
const origins = () =>
  mostly(
    "ORIGIN",
    "*",
    "*",
    ["ORIGIN", "ORIGIN"],
    ["*", "*"],
    "ORIGIN, http://b",
    "ORIGIN/",
    "http://b",
    [],
  );
const credentials = () => mostly("true", "True", ["true", "true"], []);

const cases = fc.record({
  method: fc.constantFrom("GET", "GET", "POST", "PATCH"),
  credential: fc.constantFrom(...Object.keys(CREDENTIALS)),
  extra: fc.constantFrom(
    {},
    {},
    { "X-Tenant": "north" },
    { Accept: "a/b" },
    { Accept: 'a/b;c="d"' },
  ),
  /** Middleware ahead of CORS turns away a request with no tenant, as a preflight always is. */
  wantsTenant: mostly(false, false, true),
  status: mostly(204, 200, 401, 404, 302),
  preflight: fc.record({
    Origin: origins(),
    Credentials: credentials(),
    Methods: fc.constantFrom(
      "GET, PATCH",
      "GET, PATCH",
      ["PUT", "PATCH"],
      "*",
      "get,patch",
      "GET",
      "GET PATCH",
      ",PATCH,",
      [],
    ),
    Headers: mostly(
      "Authorization, X-Key, x-tenant,accept",
      "*",
      "*",
      "*, authorization",
      "authorization,x-key",
      "x-key x-tenant",
      [],
    ),
  }),
  answer: fc.record({ Origin: origins(), Credentials: credentials() }),
});

describe.skipIf(!hasChromium)("the CORS rules", () => {
  test("agree with Chromium on generated apps", async () => {
    const origin = await serve((_req, res) => res.setHeader("Set-Cookie", "sid=a-secret").end());
    let app;
    let arrived;
    const url = await serve((req, res) => {
      const allow = (values) => {
        for (const [name, value] of Object.entries(values)) {
          const lines = [value].flat().map((line) => line.replace("ORIGIN", origin));
          res.setHeader(`Access-Control-Allow-${name}`, lines);
        }
      };
      arrived.push(req.method);
      if (req.method !== "OPTIONS") allow(app.answer);
      else if (app.wantsTenant && !req.headers["x-tenant"]) return reply(res, 400);
      else allow(app.preflight);
      reply(res, req.method === "OPTIONS" ? app.status : 200, "", { Location: "/" });
    });
    const context = await (await launchChromium()).newContext();
    onTestFinished(() => context.close());
    const page = await context.newPage();
    await page.goto(origin);

    const met = new Set();
    for (const [at, each] of fc.sample(cases, { seed: 22, numRuns: 250 }).entries()) {
      [app, arrived] = [each, []];
      const { method, credential, extra } = each;
      const headers = { ...CREDENTIALS[credential], ...extra };
      // A path of its own, since a browser remembers a preflight.
      const path = `/case/${at}`;
      const init = { method, headers, credentials: credential === "cookie" ? "include" : "omit" };
      const readable = await page.evaluate(
        ([address, init]) =>
          fetch(address, init).then(
            () => true,
            () => false,
          ),
        [url + path, init],
      );
      const [preflighted, sent] = ["OPTIONS", method].map((name) => arrived.includes(name));

      const options = { origin, headers, credential: Object.keys(headers)[0], path };
      const report = await probe(url, {
        ...options,
        guard: `${method} ${path}`,
        only: [PREFLIGHT, ALLOWED],
      });
      const { status, level, failure } = report.checks.find(({ id }) => id === PREFLIGHT);
      const about = JSON.stringify({ ...each, probe: report.said(PREFLIGHT) });

      if (!sent) {
        met.add("blocked");
        // An app that allows the origin nowhere gets a skip here, and fails the other rule.
        expect(status === "failed" || report.failed.includes(ALLOWED), about).toBe(true);
        expect(status, about).not.toBe("passed");
      } else if (!preflighted) {
        met.add("simple");
        expect(status === "failed" && level === "MUST", about).toBe(false);
      } else if (failure?.message.includes("follows the standard")) {
        met.add("lenient");
        expect([level, credential, each.preflight.Headers], about).toEqual([
          "SHOULD",
          "bearer",
          "*",
        ]);
      } else {
        met.add("sent");
        expect(status, about).toBe("passed");
      }
      if (sent && method === "GET") {
        met.add(`readable: ${readable}`);
        expect(report.passed.includes(ALLOWED), about).toBe(readable);
      }
    }
    expect([...met]).toEqual(
      expect.arrayContaining(["blocked", "simple", "sent", "readable: true", "readable: false"]),
    );
  });
});
