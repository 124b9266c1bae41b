import { readFileSync } from "node:fs";
import { createServer as createTlsServer } from "node:https";
import { createServer } from "node:net";
import { join } from "node:path";
import { execaSync } from "execa";
import { describe, expect, test } from "vitest";
import { folder, freePort, listening, serve } from "../cli/testing/process.ts";
import { parseTarget } from "../send/target.ts";
import { InputError } from "../text/input-error.ts";
import { ProbeClient, UNKNOWN_PATH } from "./client/client.ts";
import { planProbe, REQUEST_LIMITS } from "./plan.ts";
import { GUARDED, probe, reply, serveRaw, site, wellFramed } from "./testing/probe.ts";

describe("what cannot be probed", () => {
  test.each([
    [{ guard: "/admin" }, "--guard needs the credentials"],
    [{ ...GUARDED, headers: { Accept: "text/html" } }, "--guard needs the credentials"],
    [{ path: "admin" }, 'path takes a path that starts with a slash, not "admin"'],
    [{ path: "" }, "starts with a slash"],
    [{ slow: "http://localhost/report" }, "slow takes a path on the server under test"],
    [{ ...GUARDED, guard: "//localhost/admin" }, "not a URL"],
    [{ path: "/a b" }, "holds a space"],
    [{ path: "/a\r\nX: y" }, String.raw`"/a\r\nX: y" holds`],
    [{ path: "/100%" }, "starts no escape"],
    [{ path: "/a/../b" }, "dot segment"],
    [{ path: `/${"a".repeat(2000)}` }, "path length limit"],
    [{ ...GUARDED, guard: "TRACE /admin" }, "not TRACE"],
    [{ ...GUARDED, guard: "/orders/{id}" }, "Add --var id=VALUE"],
    [{ ...GUARDED, credential: "X-Other" }, "no such name is given"],
    [{ origin: "app.example.com" }, "origin takes a scheme and a host"],
    [{ timingHeader: "X-Time: 1" }, "a header's name alone"],
  ])("%j is refused before any request", async (options, message) => {
    let requests = 0;
    const url = await serve((req, res) => res.end(String(++requests)));
    await expect(probe(url, options)).rejects.toThrow(message);
    expect(requests).toBe(0);
  });

  const tcp = (onData) =>
    listening(createServer((socket) => socket.on("data", () => onData(socket))));
  test.each([
    ["dead", freePort, "Nothing is listening"],
    ["silent", () => tcp(() => {}), "sent no response within 1000 ms"],
    ["not HTTP", () => tcp((socket) => socket.write("SSH-2.0\r\n")), 'starts with "SSH-2.0'],
    ["hanging up", () => tcp((socket) => socket.end()), "with no answer"],
  ])("a server that is %s", async (_name, start, message) => {
    const target = parseTarget(`127.0.0.1:${await start()}`, { timeoutMs: 1000 });
    const error = await planProbe(target).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
    expect(error.message).not.toContain("\n");
  });
});

test("HTTPS is probed, and a self-signed certificate needs --insecure", async () => {
  const cwd = folder();
  const args = "req -x509 -newkey ed25519 -nodes -keyout key -out cert -subj /CN=localhost";
  execaSync("openssl", args.split(" "), { cwd });
  const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(cwd, name)));
  const url = `https://localhost:${await listening(createTlsServer({ key, cert }, site()))}`;
  await expect(probe(url)).rejects.toThrow("add --insecure");
  const { failed, passed } = await probe(url, { ...GUARDED, insecure: true });
  expect(failed).toEqual([]);
  expect(passed).toContain("guard/no-other-spelling");
});

describe("a path that misbehaves costs one failed check", () => {
  const repeat = (socket, text) => {
    const timer = setInterval(() => socket.write(text), 5);
    socket.on("close", () => clearInterval(timer));
  };
  const MISCHIEF = {
    hangs: () => {},
    drips: (socket) => socket.write("HTTP/1.1 200 OK\r\nX: ") && repeat(socket, "x"),
    resets: (socket) => socket.resetAndDestroy(),
    "sends garbage": (socket) => socket.write("\x1b[2Jnonsense"),
    "never ends": (socket) =>
      socket.write("HTTP/1.1 200 OK\r\n\r\n") && repeat(socket, "x".repeat(1 << 20)),
  };
  const FAILS = {
    "/": "framing/whole-response",
    [UNKNOWN_PATH]: "framing/unknown-path-answered",
    "/admin": "guard/right-credentials-pass",
    "/report": "timing/covers-handler",
  };

  test.each(Object.entries(MISCHIEF))("when it %s", async (name, misbehave) => {
    const run = async ([bad, id]) => {
      let asked = 0;
      const url = await serveRaw((request) => {
        if (request.path !== bad) return request.socket.write(wellFramed(request));
        asked++;
        misbehave(request.socket);
      });
      const flags = { "/admin": GUARDED, "/report": { slow: bad } }[bad];
      const { failed, conclusion } = await probe(url, { ...flags, timeout: 1500 });
      expect(failed).toEqual([id]);
      expect(conclusion).toMatch(/^1 MUST check failed\./);
      expect(asked).toBeLessThanOrEqual(2);
    };
    await Promise.all(Object.entries(FAILS).map(run));
  });

  test("a server that leaves all unknown paths hanging still has its guard checked", async () => {
    const rest = (req, res) => req.url === "/" && reply(res, 200, "Home");
    const { failed, passed } = await probe(site({ rest }), { ...GUARDED, timeout: 1500 });
    expect(failed).toEqual(["framing/unknown-path-answered"]);
    expect(passed).toContain("guard/refusal-leaks-nothing");
    expect(passed).not.toContain("guard/no-other-spelling");
  });
});

describe("manners", () => {
  test("it sends only safe methods, stays under its prefix and follows no redirect", async () => {
    let followed = 0;
    const Location = await serve((req, res) => res.end(String(++followed)));
    const seen = [];
    const url = await serve(
      site({
        before: (req, res) => seen.push(req) && res.setHeader("X-Response-Time", "0ms"),
        routes: (req) => req.url === "/api/staff/admin",
        guards: () => true,
        refuse: (req, res) => reply(res, 302, "", { Location }),
      }),
    );
    const flags = { ...GUARDED, guard: "/staff/admin", path: "/about", slow: "/staff/admin" };
    const { failed } = await probe(`${url}/api`, flags);
    expect(failed).toEqual([]);
    expect(followed).toBe(0);
    expect(seen.length).toBeLessThan(REQUEST_LIMITS.withFlags + REQUEST_LIMITS.eachRoute);
    expect(new Set(seen.map(({ method }) => method))).toEqual(new Set(["GET", "HEAD", "OPTIONS"]));
    expect(seen.filter((req) => !req.url.replace(url, "").startsWith("/api/"))).toEqual([]);
  });

  test("with no flags it sends at most 30 requests", async () => {
    let requests = 0;
    await probe(site({ before: () => requests++ }));
    expect(requests).toBeLessThanOrEqual(30);
  });

  test("the limit on requests cannot be passed", async () => {
    let requests = 0;
    const url = await serve(site({ before: () => requests++ }));
    const client = new ProbeClient(parseTarget(url), 100, 99);
    await client.send({ path: "/" });
    await expect(client.send({ path: "/" })).rejects.toThrow("limit of 100 requests");
    expect(requests).toBe(1);
  });
});

describe("what it tells the reader", () => {
  const plan = async (options) =>
    planProbe(parseTarget(await serve(site()), { headers: [["X-Key", "k"]] }), options);

  test("it ends with the flags that were not given", async () => {
    expect((await plan({})).notes.join()).toMatch(
      /--path.*--guard.*--openapi.*--slow.*--timing-header/s,
    );
    expect((await plan({ guard: "/admin" })).notes.join()).not.toContain("--guard");
  });
});
