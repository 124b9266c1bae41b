import { describe, expect, test } from "vitest";
import { probe, reply, serveRaw, wellFramed } from "../testing/probe.ts";

const raw = async (answer, options) => probe(await serveRaw(answer), options);
const CONNECTION = { only: ["framing", "head", "keep-alive", "pipelining"] };
const send = (make) => (request) => request.socket.write(make(request));

describe("healthy servers", () => {
  test("one that keeps its connections passes every check of them", async () => {
    const { failed, passed } = await raw(send(wellFramed), CONNECTION);
    expect(failed).toEqual([]);
    expect(passed).toHaveLength(6);
  });

  test.each(
    Object.entries({
      "Connection: close": (request) => wellFramed(request, "Connection: close\r\n"),
      "HTTP/1.0": (request) => wellFramed(request).replace("1.1", "1.0"),
      "a body that ends with the connection": (request) =>
        wellFramed(request)
          .replace("1.1", "1.0")
          .replace(/Content-Length.*\r\n/, ""),
    }),
  )("%s is no fault", async (_name, make) => {
    expect(await raw((request) => request.socket.end(make(request)))).toMatchObject({
      failed: [],
      skipped: expect.arrayContaining(["pipelining/answers-in-order"]),
    });
  });

  let count = 0;
  test.each(
    Object.entries({
      "HEAD is not routed": (req, res) => reply(res, req.method === "GET" ? 200 : 405, "hello"),
      "HEAD falls to a catch-all": (req, res) =>
        reply(res, 200, req.method === "GET" && req.url === "/" ? "home" : "anything else"),
      "the page grows with each request": (req, res) => reply(res, 200, "x".repeat(++count)),
      "the page names the method": (req, res) =>
        reply(res, req.url === "/" ? 200 : 404, req.method),
      "every path is 404": (req, res) => reply(res, 404, `Cannot ${req.method} ${req.url}`),
      "every path redirects": (req, res) => reply(res, 302, "", { Location: "/login" }),
      "every path is rate limited": (req, res) => reply(res, 429),
      "every path is 204": (req, res) => res.writeHead(204).end(),
      "early hints come first": (req, res) => {
        res.writeEarlyHints({ link: "</a.css>; rel=preload" });
        res.end("hello");
      },
    }),
  )("%s", async (_name, listener) => {
    expect(await probe(listener)).toMatchObject({ exitStatus: 0, failed: [] });
  });
});

describe("broken servers", () => {
  test("a length that counts characters", async () => {
    const { failed, said } = await raw(
      send((request) => wellFramed(request).replace("home", "hôme")),
    );
    expect(failed).toEqual(["framing/whole-response"]);
    expect(said(failed[0])).toContain("Content-Length is 4");
  });

  test("a wrong length on the error page alone", async () => {
    const { failed } = await raw(send((request) => wellFramed(request).replace("nothing", "$&!")));
    expect(failed).toEqual(["framing/unknown-path-answered"]);
  });

  test.each(["/", "/vox-conformance-no-such-path"])("a body after HEAD %s", async (path) => {
    const { failed } = await raw(
      send((request) => wellFramed(request.path === path ? { path } : request)),
    );
    expect(failed).toEqual(["head/no-body"]);
  });

  test.each([
    ["length", /Length: 4/, "Length: 0"],
    ["status", /200 OK/, "500 Oops"],
  ])("HEAD with another %s", async (what, from, to) => {
    const { failed, said, exitStatus } = await raw(
      send((request) => wellFramed(request).replace(request.method === "HEAD" ? from : /^$/, to)),
      CONNECTION,
    );
    expect({ failed, exitStatus }).toEqual({ failed: ["head/matches-get"], exitStatus: 0 });
    expect(said(failed[0])).toContain(what);
  });

  test("a connection closed without notice", async () => {
    const { failed } = await raw((request) => request.socket.end(wellFramed(request)));
    expect(failed).toEqual(["keep-alive/second-request-answered"]);
  });

  test("pipelined answers in the order in which they finish", async () => {
    const { failed, said } = await raw((request) => {
      const write = () => request.socket.write(wellFramed(request));
      if (request.path === "/") setImmediate(write);
      else write();
    });
    expect(failed).toEqual(["pipelining/answers-in-order"]);
    expect(said(failed[0])).toContain("came third");
  });

  test("only the first request of a packet is read", async () => {
    const { failed, said } = await raw(
      (request) => request.index === 0 && request.socket.write(wellFramed(request)),
      { timeout: 1500 },
    );
    expect(failed).toEqual(["pipelining/answers-in-order"]);
    expect(said(failed[0])).toContain("1 got an answer");
  });
});
