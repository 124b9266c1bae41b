import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folder, listening, page, serve } from "../cli/testing/process.ts";
import { runDocs } from "../index.ts";
import { parseTarget, urlOf } from "./target.ts";

const ok = (_req, res) => res.end("ok");
const docs = (url, paths, options = {}) =>
  runDocs({ url, cwd: folder({ "a.md": page(...paths) }), files: ["a.md"], ...options });
const statuses = (report) => report.checks.map(({ status }) => status);

function flood(socket, chunk) {
  const more = () => {
    while (!socket.destroyed && socket.write(chunk));
  };
  socket.on("drain", more);
  more();
}

function drip(socket, chunk) {
  const timer = setInterval(() => socket.write(chunk), 20);
  socket.on("close", () => clearInterval(timer));
}

describe("a bad answer costs one check", () => {
  const HEAD = "HTTP/1.1 200 OK\r\n";
  const SLOW = { timeout: 1500 };
  test.each([
    ["a hang", () => {}, "sent no response within 1500 ms", SLOW],
    [
      "a dripping body",
      (s) => s.write(`${HEAD}\r\n`) && drip(s, "x"),
      "did not finish its response",
      SLOW,
    ],
    [
      "interim responses without end",
      (s) => drip(s, "HTTP/1.1 103 Early Hints\r\n\r\n"),
      "sent no response",
      SLOW,
    ],
    ["a reset", (s) => s.resetAndDestroy(), "closed the connection"],
    ["a short body", (s) => s.end(`${HEAD}Content-Length: 9\r\n\r\nok`), "closed the connection"],
    ["garbage", (s) => s.write("\x00\x1b[2J+OK\r\n"), "not valid HTTP"],
    [
      "an upgrade",
      (s) => s.write("HTTP/1.1 101 Go\r\nConnection: upgrade\r\nUpgrade: x\r\n\r\n"),
      "closed the connection",
    ],
    [
      "a body without end",
      (s) => s.write(`${HEAD}\r\n`) && flood(s, Buffer.alloc(65536)),
      "response size limit of 8 MiB",
    ],
    [
      "headers without end",
      (s) => s.write(HEAD) && flood(s, "X-More: more\r\n".repeat(999)),
      "header size limit",
    ],
  ])("%s", async (_name, misbehave, message, options = { timeout: 30_000 }) => {
    const url = await serve((req, res) =>
      req.url === "/bad" ? misbehave(req.socket) : res.end("ok"),
    );
    const report = await docs(url, ["/before", "/bad", "/after"], options);
    expect(statuses(report)).toEqual(["passed", "failed", "passed"]);
    expect(report.checks[1].failure).toMatchObject({
      message: expect.stringContaining(message),
      curl: `curl -i ${url}/bad`,
    });
  });
});

test("a server that goes away ends the run with one message", async () => {
  const server = createServer((req, res) => {
    if (req.url !== "/last") return res.end("ok");
    server.close();
    server.closeAllConnections();
  });
  const report = await docs(`127.0.0.1:${await listening(server)}`, ["/a", "/last", "/b", "/c"]);
  expect(statuses(report)).toEqual(["passed", "failed", "skipped", "skipped"]);
  expect(report).toMatchObject({ exitStatus: 1, conclusion: expect.stringContaining("went away") });
});

test("a server that drops each connection after one answer fails nothing", async () => {
  const url = await serve((req, res) =>
    req.socket.bytesWritten > 0 ? req.socket.destroy() : res.end("ok"),
  );
  expect(statuses(await docs(url, ["/a", "/b", "/c"]))).toEqual(["passed", "passed", "passed"]);
});

const hasIPv6 = Object.values(networkInterfaces())
  .flat()
  .some(({ address }) => address === "::1");
test.for(["127.0.0.1", "::1"])("localhost reaches a server on only %s", async (host, { skip }) => {
  if (host === "::1" && !hasIPv6) skip("this machine has no IPv6 loopback");
  expect(
    (await docs(`localhost:${await listening(createServer(ok), host)}`, ["/"])).exitStatus,
  ).toBe(0);
});

test("the URL's path is a prefix of every request", async () => {
  const url = await serve((req, res) => res.end(req.url === "/api/towels" ? "ok" : "no"));
  expect((await docs(`${url}/api/`, ["/towels"])).exitStatus).toBe(0);
});

test("a self-signed certificate needs --insecure", async () => {
  const cwd = folder();
  const args =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert -subj /CN=localhost";
  execFileSync("openssl", args.split(" "), { cwd, stdio: "ignore" });
  const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(cwd, name)));
  const url = `https://localhost:${await listening(createTlsServer({ key, cert }, ok))}`;
  await expect(docs(url, ["/"])).rejects.toThrow("add --insecure");
  expect((await docs(url, ["/"], { insecure: true })).exitStatus).toBe(0);
});

test("https to a plain server says so", async () => {
  await expect(docs((await serve(ok)).replace("http", "https"), ["/"])).rejects.toThrow(
    "plain http://",
  );
});

test.each([
  [":3000", "http://localhost:3000"],
  ["3000", "http://localhost:3000"],
  ["localhost:3000/api/", "http://localhost:3000/api"],
  [" HTTPS://[::1]:8443 ", "https://[::1]:8443"],
])("%j is the URL %s", (typed, url) => {
  expect(urlOf(parseTarget(typed))).toBe(url);
});

test.each([
  "",
  "ftp://localhost",
  "http://",
  "http:/localhost",
  "localhost:99999",
  "http://a:b@localhost",
  ":3000?a=b",
])("%j is refused as a URL", (typed) => {
  expect(() => parseTarget(typed)).toThrow(expect.objectContaining({ name: "InputError" }));
});
