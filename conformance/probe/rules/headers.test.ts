import { expect, test } from "vitest";
import { GUARDED, probe, reply, site } from "../testing/probe.ts";

const origin = "https://app.example.com";

function cors(allows = (given) => given === origin, allowedHeaders = "X-API-Token") {
  return (req, res) => {
    res.setHeader("Vary", "Origin");
    if (req.headers.origin && allows(req.headers.origin, req)) {
      res.setHeader("Access-Control-Allow-Origin", req.headers.origin);
      res.setHeader("Access-Control-Allow-Credentials", "true");
    }
    if (req.method === "OPTIONS")
      reply(res, 200, "", { "Access-Control-Allow-Headers": allowedHeaders });
  };
}

test.each([
  ["has a list", cors(), []],
  ["allows every subdomain", cors((given) => given.endsWith(".example.com")), []],
  [
    "covers only the guarded part",
    cors((given, req) => given === origin && req.url === "/admin"),
    [],
  ],
  ["matches the start", cors((given) => given.startsWith(origin)), ["cors/strangers-kept-out"]],
  ["matches the end", cors((given) => given.endsWith("example.com")), ["cors/strangers-kept-out"]],
  ["allows null", cors((given) => [origin, "null"].includes(given)), ["cors/strangers-kept-out"]],
  ["lacks the origin", cors(() => false), ["cors/origin-allowed"]],
  ["lacks the credential's header", cors(undefined, "Content-Type"), ["cors/preflight-answered"]],
])("CORS middleware that %s", async (_name, before, failed) => {
  expect((await probe(site({ before }), { ...GUARDED, origin })).failed).toEqual(failed);
});

test("a security header that one handler sets is not owed by errors", async () => {
  const handler = (req, res) => reply(res, 200, "A file", { "X-Content-Type-Options": "nosniff" });
  expect((await probe(site({ handler }), GUARDED)).failed).toEqual([]);
});

test("a 500 on a later request counts", async () => {
  let requests = 0;
  const before = (req, res) =>
    req.url === "/" && req.method === "GET" && ++requests === 4 && reply(res, 500);
  expect(await probe(site({ before }))).toMatchObject({
    failed: ["errors/no-server-error"],
    exitStatus: 1,
  });
});

test("a 500 for unknown paths alone is a SHOULD", async () => {
  const rest = (req, res) => reply(res, req.url === "/" ? 200 : 500);
  expect(await probe(site({ rest }))).toMatchObject({
    failed: ["errors/no-server-error"],
    exitStatus: 0,
  });
});

test.each([
  ["Error: no\n    at guard (/srv/app.js:12:9)", true],
  ['{"stack":"Error: no\\n    at file:///srv/app.js:12:9"}', true],
  ["<pre>Error<br> &nbsp; &nbsp;at next (C:\\srv\\app.js:12:9)</pre>", true],
  ["Traceback (most recent call last):", true],
  ["panic: no\n\ngoroutine 7 [running]:", true],
  ["\tat com.shop.Guard.check(Guard.java:12)", true],
  ["Refused at 2026-03-02 10:15:30", false],
  ["Refused at 02/Mar/2026:10:15:30 +0000", false],
  ["Sign in at http://localhost:3000/login", false],
])("%j holds a stack: %s", async (body, holds) => {
  const rest = (req, res) => reply(res, 404, body);
  expect((await probe(site({ rest }))).failed).toEqual(holds ? ["errors/no-stack-trace"] : []);
});

test.each([
  ["404 page not found", "In Gin"],
  ["404 page not found\n", "In Go"],
  ['{"detail":"Not Found"}', "In FastAPI"],
  ["Nothing here", undefined],
])("a server whose 404 is %j gets advice in its own terms", async (body, words) => {
  const rest = (req, res) =>
    req.url === "/"
      ? reply(res, 200, "Home", { "X-Frame-Options": "DENY" })
      : reply(res, 404, body);
  const { checks } = await probe(site({ rest }));
  const { hint } = checks.find(({ failure }) => failure).failure;
  expect(hint).toMatch(/^Move the middleware that sets security headers/);
  expect(/In \w+/.exec(hint)?.[0]).toBe(words);
});
