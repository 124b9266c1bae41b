import { expect, onTestFinished, test, vi } from "vitest";
import { quietApp, tick } from "../testing/app.ts";
import { rateLimit } from "./rate-limit.ts";

function limited(options) {
  const limiter = rateLimit({ key: (ctx, req) => req.header.get("User"), ...options });
  const handler = vi.fn(async (ctx, req, res) => {
    await tick();
    res.body = "ok";
  });
  const { ask } = quietApp(limiter, handler);
  const as = (user = "") => ask("/", { headers: { User: user } });
  async function statuses(...users) {
    const found = [];
    for (const user of users) found.push((await as(user)).status);
    return found;
  }
  return { limiter, handler, as, statuses };
}

test("by default, 60 requests pass in 60 seconds of the real clock", async () => {
  const clock = vi.spyOn(performance, "now").mockReturnValue(5000.3);
  onTestFinished(() => clock.mockRestore());
  const { as, handler } = limited();
  const answers = await Promise.all(Array.from({ length: 100 }, () => as()));
  expect(answers.filter(({ status }) => status === 200)).toHaveLength(60);
  expect(handler).toHaveBeenCalledTimes(60);
  expect((await as()).headers.get("Retry-After")).toBe("60");

  clock.mockReturnValue(64_999.9);
  expect((await as()).headers.get("Retry-After")).toBe("1");
  clock.mockReturnValue(65_000.3);
  expect((await as()).status).toBe(200);
});

test("a user who is named like an address does not share its allowance", async () => {
  const { statuses } = limited({ limit: 1 });
  expect(await statuses("", "unknown", "", "unknown")).toEqual([200, 200, 429, 429]);
});

test("long keys that differ only at the end stay apart, and are counted exactly", async () => {
  const { as, statuses } = limited({ limit: 2 });
  const long = "x".repeat(5000);
  const answers = await Promise.all(Array.from({ length: 10 }, () => as(`${long}a`)));
  expect(answers.filter(({ status }) => status === 200)).toHaveLength(2);
  expect(await statuses(`${long}b`)).toEqual([200]);
});

test("when it is full, the oldest key starts afresh and the others stay limited", async () => {
  const { statuses, limiter } = limited({ limit: 1, maxKeys: 2 });
  expect(await statuses("a", "b", "a", "c", "b", "a")).toEqual([200, 200, 429, 200, 429, 200]);
  expect(limiter.size).toBe(2);
});

test("a request whose handler throws still counts", async () => {
  const { ask } = quietApp(rateLimit({ limit: 1 }), () => Promise.reject(new Error("x")));
  expect([(await ask()).status, (await ask()).status]).toEqual([500, 429]);
});

test.for([
  ["limit", 0],
  ["limit", Number.NaN],
  ["windowSeconds", 0.5],
  ["maxKeys", Number.POSITIVE_INFINITY],
])("%s cannot be %s", ([name, value]) => {
  expect(() => rateLimit({ [name]: value })).toThrow(
    `rateLimit's ${name} is a whole number from 1 up, not ${value}.`,
  );
});
