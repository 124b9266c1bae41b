import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createHttp2Server, createSecureServer } from "node:http2";
import { createServer as createTlsServer } from "node:https";
import { createServer as createTcpServer } from "node:net";
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { folder, listening, page, serve } from "../cli/testing/process.ts";
import { formatReport, run, runDocs, runProbe, runSuite } from "../index.ts";
import { Client } from "./client.ts";
import { parseTarget, urlOf } from "./target.ts";
import { rawServer } from "./testing/raw-server.ts";
import { checkAlive } from "./wire/liveness.ts";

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
  const SLOW = { timeout: 700 };
  test.each([
    ["a hang", () => {}, "sent no response within 700 ms", SLOW],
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
    [
      "a body with no length, ended by a reset",
      (s) => s.write(`${HEAD}\r\nok`, () => s.resetAndDestroy()),
      "reset the connection in a body",
    ],
    [
      "an interim header without end",
      (s) => s.write("HTTP/1.1 100 Continue\r\n") && flood(s, "X-More: more\r\n".repeat(999)),
      "header size limit",
    ],
    ["a control in a header", (s) => s.end(`${HEAD}A: \x01\r\n\r\nok`), "not valid HTTP"],
    [
      "two lengths",
      (s) => s.write(`${HEAD}Content-Length: 2\r\nContent-Length: 3\r\n\r\nok`),
      'Content-Length "2, 3" is not one number',
    ],
    ["lines that end in LF", (s) => s.write("HTTP/1.1 200 OK\nA: b\n\nok"), "not valid HTTP"],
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
      curl: `curl -i ${url}/bad -A vox-conformance`,
    });
  });
});

describe("a valid answer is read, and so is the next", () => {
  const OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok";
  const CONTINUE = "HTTP/1.1 100 Continue\r\n\r\n";
  test.each([
    ["304 with a length", ["HTTP/1.1 304 Not Modified\r\nContent-Length: 25\r\n\r\n"], 304, ""],
    ["204 with a length", ["HTTP/1.1 204 No Content\r\nContent-Length: 25\r\n\r\n"], 204, ""],
    ["an unasked 100", [CONTINUE + OK], 200, "ok"],
    [
      "103, 100 and 100",
      [`HTTP/1.1 103 Hints\r\nLink: </a>\r\n\r\n${CONTINUE}`, CONTINUE, OK],
      200,
      "ok",
    ],
    ["a 100, byte by byte", [...(CONTINUE + OK)], 200, "ok"],
    [
      "a body that looks like a 100",
      ["HTTP/1.1 200 OK\r\nContent-Length: 25\r\n\r\n", CONTINUE],
      200,
      CONTINUE,
    ],
    ["tabs round a length", [..."HTTP/1.1 200 OK\r\nContent-Length:\t2\t\r\n\r\nok"], 200, "ok"],
    [
      "tabs round a coding",
      ["HTTP/1.1 200 OK\r\nTransfer-Encoding:\tchunked\t\r\n\r\n2\r\n\tk\r\n0\r\n\r\n"],
      200,
      "\tk",
    ],
    ["a body that a clean close ends", ["HTTP/1.0 200 OK\r\n\r\nok", null], 200, "ok"],
  ])("%s", async (_name, packets, status, body) => {
    const target = await rawServer((socket) =>
      socket.on("data", async () => {
        for (const packet of packets) {
          if (packet === null) socket.end();
          else socket.write(packet);
          await new Promise(setImmediate);
        }
      }),
    );
    const client = new Client(target);
    for (const method of ["GET", "POST", "GET"]) {
      const response = await client.send({ method, target: "/", headers: [], body: "" });
      expect([response.status, String(response.body)]).toEqual([status, body]);
    }
    client.close();
  });
});

test.each([
  ["after its length", "GET", "200 OK\r\nContent-Length: 2\r\n\r\nok", "more"],
  ["after HEAD", "HEAD", "200 OK\r\nContent-Length: 2\r\n\r\n", "ok"],
  ["after 204", "GET", "204 No Content\r\n\r\n", "ok"],
])("bytes that come late, %s, fail no other request", async (_name, method, answer, late) => {
  const target = await rawServer((socket) =>
    socket.once("data", () => {
      socket.write(`HTTP/1.1 ${answer}`);
      socket.once("data", () => socket.write(late));
    }),
  );
  const client = new Client(target);
  const ask = () => client.send({ method, target: "/", headers: [], body: "" });
  const { status } = await ask();
  expect((await ask()).status).toBe(status);
  client.close();
});

test("a write is never sent twice", async () => {
  const seen = [];
  const url = await serve((req, res) =>
    seen.push(req.method) === 1 ? res.end() : req.socket.destroy(),
  );
  const client = new Client(parseTarget(url));
  const ask = (method) => client.send({ method, target: "/", headers: [], body: "" });
  await ask("GET");
  await expect(ask("POST")).rejects.toMatchObject({ kind: "closed" });
  expect(seen).toEqual(["GET", "POST"]);
});

test.each([
  { method: "GET /" },
  { target: "towels" },
  { headers: [["X Y", "z"]] },
  { headers: [["X", "a\r\nY: b"]] },
  { headers: [["Content-Length", "9"]] },
  { headers: [["Transfer-Encoding", "chunked"]] },
])("a request with %j is not sent", async (flaw) => {
  const client = new Client(await rawServer((socket) => socket.destroy()));
  const request = { method: "POST", target: "/", headers: [], body: "ok", ...flaw };
  await expect(client.send(request)).rejects.toMatchObject({ kind: "unsendable" });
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

async function certificate() {
  const cwd = folder();
  const args =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert -subj /CN=localhost";
  await execa("openssl", args.split(" "), { cwd });
  const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(cwd, name)));
  return { key, cert };
}

/** As Go's does: it waits for the preface, and hangs up on anything else. */
const silentHttp2 = () =>
  createTcpServer((socket) =>
    socket.once("data", (bytes) =>
      socket.end(bytes.includes("PRI *") ? "\0\0\0\x04\0\0\0\0\0" : ""),
    ),
  );

test.each([
  ["in the clear", "http", async () => createHttp2Server(ok)],
  ["and hangs up silently", "http", async () => silentHttp2()],
  ["over TLS", "https", async () => createSecureServer(await certificate(), ok)],
])("every mode names a server that speaks only HTTP/2 %s", async (_name, scheme, create) => {
  const options = {
    url: `${scheme}://127.0.0.1:${await listening(await create())}`,
    insecure: true,
  };
  for (const mode of [run, runSuite, runProbe, () => docs(options.url, ["/"], options)]) {
    await expect(mode(options)).rejects.toThrow("speaks only HTTP/2");
  }
});

test("a self-signed certificate needs --insecure", async () => {
  const url = `https://localhost:${await listening(createTlsServer(await certificate(), ok))}`;
  await expect(docs(url, ["/"])).rejects.toThrow("add --insecure");
  expect((await docs(url, ["/"], { insecure: true })).exitStatus).toBe(0);
});

test.each([
  "HTTP/1.0 400 Bad Request\r\n\r\nThis is an HTTPS server.\n",
  "HTTP/1.1 400 \r\nContent-Length: 23\r\n\r\nThis port requires TLS.",
])("every mode says to write https:// when a TLS port answers %j", async (refusal) => {
  const url = urlOf(await rawServer((socket) => socket.once("data", () => socket.end(refusal))));
  for (const mode of [run, runSuite, runProbe]) {
    await expect(mode({ url })).rejects.toThrow("Start its URL with https://");
  }
  expect(formatReport(await docs(url, ["/"]))).toContain("Start its URL with https://");
});

test("a 400 that only links to a page is an answer like any other", async () => {
  const url = await serve((_req, res) => res.writeHead(400).end("See https://example.com/errors"));
  expect(await checkAlive(parseTarget(url))).toBeUndefined();
});

test.each(["unix:/run/app", "unix:///run/app", "http+unix://%2Frun%2Fapp", "/run/app.sock"])(
  "%s is named as a Unix socket",
  (typed) => expect(() => parseTarget(typed)).toThrow("cannot connect to a Unix socket"),
);

test("https to a plain server says so", async () => {
  await expect(docs((await serve(ok)).replace("http", "https"), ["/"])).rejects.toThrow(
    "plain http://",
  );
});

test.each([
  [":3000", "http://localhost:3000"],
  ["unix:3000", "http://unix:3000"],
  ["3000", "http://localhost:3000"],
  ["localhost:3000/api/", "http://localhost:3000/api"],
  ["app:3000/@scope", "http://app:3000/@scope"],
  ["localhost:3000/ada@home", "http://localhost:3000/ada@home"],
  [" HTTPS://[::1]:8443 ", "https://[::1]:8443"],
])("%j is the URL %s", (typed, url) => {
  expect(urlOf(parseTarget(typed))).toBe(url);
});

test.each([
  "",
  "ftp://localhost",
  "http://",
  "http:/localhost",
  "file:/tmp/a",
  "/api",
  "localhost:99999",
  "http://a:b@localhost",
  ":3000?a=b",
])("%j is refused as a URL", (typed) => {
  expect(() => parseTarget(typed)).toThrow(expect.objectContaining({ name: "InputError" }));
});

test.each([
  "http://ada:hunter2/x@localhost",
  "ada:12/hunter2@localhost",
  "http://ada:#hunter2@localhost",
  "ftp://ada:hunter2@localhost",
  "http://local host/?key=hunter2",
])("the refusal of %j does not repeat its secret", (typed) => {
  expect(() => parseTarget(typed)).toThrow(/^The URL (holds credentials|has a query)(?!.*hunter2)/);
});
