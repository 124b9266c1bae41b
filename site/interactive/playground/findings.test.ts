import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDuration } from "../../../conformance/compare/duration.ts";
import { headerValue } from "../../../conformance/model/exchange.ts";
import { findingsOf } from "./findings.ts";
import { runSetup } from "./run.ts";
import { fromQuery, LAYERS, safeForm, TOKENS } from "./setup.ts";
import { drawRun, fixFor } from "./view.ts";

const run = (query) => runSetup(fromQuery(query));
const LATE = "The route ran before the guard.";
const MISSED = "The timer missed the route.";
const COVERED = ["The guard covers the route.", "The timer covers the route."];

test.concurrent.each([
  ["", 403, true, [LATE, MISSED]],
  ["token=right", 200, true, [LATE, MISSED]],
  ["chain=guard,timing,route&token=wrong", 403, true, [LATE, MISSED]],
  ["chain=route,guard&wrap=yes", 403, true, [LATE]],
  ["wrap=yes", 403, false, ["The guard stopped the request."]],
  ["wrap=yes&token=right", 200, true, COVERED],
  ["order=onion", 403, false, ["The guard stopped the request."]],
  ["order=onion&token=right", 200, true, COVERED],
  ["order=onion&token=right&path=/x", 404, false, ["Nothing answered."]],
  ["order=onion&chain=route,guard", 200, true, ["The guard never ran."]],
  ["order=onion&chain=fallback,route", 404, false, ["The fallback hides the route."]],
  ["chain=fallback,route", 200, true, ["The route answered."]],
  ["chain=route,fallback&path=/x", 404, false, ["The fallback answered."]],
  ["chain=", 404, false, ["Nothing answered."]],
  ["path=/%25zz", 400, false, ["The path is malformed."]],
])("?%s answers %i", async (query, status, cookie, headlines) => {
  const result = await run(query);
  expect(result.response.status).toBe(status);
  expect(headerValue(result.response.headers, "Set-Cookie") !== undefined).toBe(cookie);
  expect(findingsOf(result).map(({ headline }) => headline)).toEqual(headlines);
});

test("a timer that wraps the route reports its wait", async () => {
  const { response } = await run("wrap=yes&token=right");
  expect(parseDuration(headerValue(response.headers, "X-Response-Time")).ms).toBeGreaterThan(45);
});

test("the remedy leaves nothing to remedy, and no cookie without the token", async () => {
  const setups = fc.record({
    layers: fc.shuffledSubarray([...LAYERS]),
    order: fc.constantFrom("vox", "onion"),
    wrap: fc.boolean(),
    path: fc.constantFrom("/admin", "/%61dmin", "/x"),
    token: fc.constantFrom(...TOKENS),
  });
  const safe = fc.sample(setups, { seed: 1, numRuns: 200 }).map(safeForm);
  for (const result of await Promise.all(safe.map(runSetup))) {
    expect(fixFor(result)).toBeUndefined();
    if (!result.setup.layers.includes("guard") || result.setup.token === "right") continue;
    expect(headerValue(result.response.headers, "Set-Cookie")).toBeUndefined();
  }
});

test("each step shows the response as it then stood, and the log once it is written", async () => {
  const result = await run("chain=logger,guard,route");
  const at = (step) => String(drawRun({ ...result, setup: { ...result.setup, step } }).response);
  expect(at(3)).not.toContain("Set-Cookie");
  expect(at(4)).toMatch(/no status yet.*changed"><b>Set-Cookie.*Welcome in/s);
  expect(at(8)).toMatch(/403 Forbidden.*Set-Cookie.*You shall not pass/s);
  expect(at(8)).not.toContain("GET /admin 403");
  expect(at(9)).toContain("GET /admin 403");
  expect(at(99)).toMatch(/as sent.*wrong"><b>Set-Cookie/s);
});
