import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { probe, reply } from "../testing/probe.ts";
import { judgeCoverage } from "./measure.ts";
import { findTimingHeader, readTiming } from "./reading.ts";

const SLOW = { slow: "/report", only: ["timing"] };
const COVERS = "timing/covers-handler";

/** Waits `inside` the timer on /report, then `outside` it, then `latency` on every path. */
function timed(format, { name = "X-Response-Time", inside = 80, outside = 0, latency = 0 } = {}) {
  return async (req, res) => {
    const slow = req.url === "/report";
    const start = performance.now();
    if (slow && inside) await sleep(inside);
    const value = format(performance.now() - start, req);
    if (slow && outside) await sleep(outside);
    if (latency) await sleep(latency);
    const headers = value === undefined ? {} : { [name]: Buffer.from(value).toString("latin1") };
    reply(res, slow || req.url === "/" ? 200 : 404, "", headers);
  };
}
const inMs = (ms) => `${ms.toFixed(3)}ms`;

describe("an honest header passes, and fails once the handler is outside it", () => {
  test.each([
    ["X-Response-Time", "12ms", (ms) => `${Math.round(ms)}ms`],
    ["X-Response-Time", "1.9µs", (ms) => `${(ms * 1000).toFixed(1)}µs`],
    ["X-Response-Time", "bare milliseconds", (ms) => ms.toFixed(3)],
    ["X-Runtime", "bare seconds", (ms) => (ms / 1000).toFixed(6)],
    ["X-Process-Time", "4.1e-5", (ms) => (ms / 1000).toExponential(4)],
    ["Server-Timing", "a total", (ms) => `db;dur=9000;desc="a, b", total;dur=${ms.toFixed(1)}`],
  ])("%s as %s", async (name, _form, format) => {
    const [honest, late] = await Promise.all([
      probe(timed(format, { name }), SLOW),
      probe(timed(format, { name, inside: 0, outside: 80 }), SLOW),
    ]);
    expect(honest).toMatchObject({ failed: [], skipped: [] });
    expect(late).toMatchObject({ failed: [COVERS], exitStatus: 1 });
  });
});

test.each([
  ["timing/is-a-duration", () => "NaNms"],
  ["timing/is-a-duration", () => "-3ms"],
  ["timing/within-round-trip", () => "59m"],
  ["timing/within-round-trip", () => String(Date.now())],
  ["timing/on-errors-too", (ms, req) => (req.url === "/" ? inMs(ms) : undefined)],
])("%s fails for %s", async (id, format) => {
  expect((await probe(timed(format))).failed).toEqual([id]);
});

test("a header with another name is read when it is named, and missed when it is not there", async () => {
  const server = timed(inMs, { name: "X-Took" });
  expect((await probe(server)).skipped).toContain("timing/is-a-duration");
  expect(await probe(server, { ...SLOW, timingHeader: "x-took" })).toMatchObject({ skipped: [] });
  const { failed } = await probe(server, { timingHeader: "X-Tok" });
  expect(failed).toEqual(["timing/is-a-duration"]);
});

test("the time in a cached response is not held against it", async () => {
  const cached = (req, res) => reply(res, 200, "", { "X-Response-Time": "59m", Age: "7" });
  expect((await probe(cached)).failed).toEqual([]);
});

test("--slow fails where the header is missing", async () => {
  const format = (ms, req) => (req.url === "/report" ? undefined : inMs(ms));
  const { failed, said } = await probe(timed(format), SLOW);
  expect(failed).toEqual([COVERS]);
  expect(said(COVERS)).toContain("has no timing header");
});

test("--slow fails a header that claims too much there", async () => {
  const format = (ms, req) => (req.url === "/report" ? "59m" : inMs(ms));
  const { said } = await probe(timed(format, { inside: 0 }), SLOW);
  expect(said(COVERS)).toContain("claims more time");
});

test("latency on every path is not taken for the handler", async () => {
  const [slow, quick] = await Promise.all([
    probe(timed(inMs, { inside: 120, latency: 60 }), SLOW),
    probe(timed(inMs, { inside: 0, latency: 60 }), SLOW),
  ]);
  expect(slow.passed).toContain(COVERS);
  expect(quick.skipped).toEqual([COVERS]);
  expect(quick.said(COVERS)).toContain("not measurably slow");
});

test("a body that is slow to send is not the handler", async () => {
  const { skipped } = await probe((req, res) => {
    res.writeHead(req.url.includes("such") ? 404 : 200, { "X-Response-Time": "0ms" }).write("a");
    setTimeout(() => res.end(), req.url === "/report" ? 100 : 0);
  }, SLOW);
  expect(skipped).toEqual([COVERS]);
});

test("a mistyped --slow passes nothing", async () => {
  const { said, skipped } = await probe(timed(inMs), { ...SLOW, slow: "/reprot" });
  expect(skipped).toEqual([COVERS]);
  expect(said(COVERS)).toContain("answered 404");
});

test.each([
  ["X-Response-Time", "12 ms", 12],
  ["X-Response-Time", "1m2s", 62_000],
  ["X-Response-Time", "0,5ms", 0.5],
  ["X-Response-Time", "3ms, 5ms", 5],
  ["X-Response-Time", "0.25 seconds", 250],
  ["X-Process-Time", "0:00:00.125", 125],
  ["X-Response-Time-Ms", "7", 7],
  ["Server-Timing", 'app;desc="x;dur=1";dur="4.5"', 4.5],
])("%s: %s is found and read", (name, value, ms) => {
  const headers = [[name, value]];
  expect(readTiming(headers, findTimingHeader(headers)).stated.ms).toBe(ms);
});

test.each([
  ["X-Runtime", "nodejs"],
  ["Server-Timing", "db;dur=53, cache;desc=hit"],
  ["X-Timestamp", "12"],
])("%s: %s is no timing header", (name, value) => {
  expect(findTimingHeader([[name, value]])).toBeUndefined();
});

describe("coverage", () => {
  const sample = (roundTripMs, ms) => ({ roundTripMs, reading: { stated: { ms, roundingMs: 0 } } });

  test.each([
    [95, "covered"],
    [70, "unclear"],
    [50, "missed"],
  ])("%i ms of 100 is %s", (ms, verdict) => {
    expect(judgeCoverage([sample(101, ms)], [sample(1, 0)]).verdict).toBe(verdict);
  });

  test("time that the timer sees on every path does not stand in for the handler's", () => {
    expect(judgeCoverage([sample(101, 50)], [sample(51, 50)]).verdict).toBe("missed");
  });

  test("one pause inside the timer does not stand in for the handler", () => {
    expect(judgeCoverage([sample(51, 0), sample(131, 80)], [sample(1, 0)]).verdict).toBe("missed");
  });

  test("no latency or load fails an honest timer, if one slow sample is as calm as most fast ones", () => {
    const delays = fc.array(fc.nat(500), { minLength: 7, maxLength: 7 });
    const honest = fc.property(fc.nat(300), fc.nat(300), delays, delays, (work, latency, a, b) => {
      const calm = a.toSorted((x, y) => x - y)[3];
      const fast = a.map((delay) => sample(latency + delay, 0));
      const slow = [calm, ...b].map((delay) => sample(latency + work + delay, work));
      return judgeCoverage(slow, fast).verdict !== "missed";
    });
    fc.assert(honest, { seed: 4 });
  });
});
