import { createServer } from "node:net";
import { listening, serve } from "../../cli/testing/process.ts";
import { runProbe } from "../../run/modes.ts";

export const GUARDED = { guard: "/admin", headers: { "X-API-Token": "a-secret" } };

/** Probes a URL, or a `node:http` listener, and sorts the check ids by verdict. */
export async function probe(server, options = {}) {
  const url = typeof server === "string" ? server : await serve(server);
  const report = await runProbe({ url, timeout: 20_000, ...options });
  const ids = (status) => report.checks.filter((c) => c.status === status).map(({ id }) => id);
  const said = (id) => {
    const check = report.checks.find((other) => other.id === id);
    return check.failure?.message ?? check.reason ?? check.note;
  };
  return {
    ...report,
    failed: ids("failed"),
    skipped: ids("skipped"),
    passed: ids("passed"),
    said,
  };
}

/** A server on a bare socket. `answer` gets the method, path and socket of each request. */
export async function serveRaw(answer) {
  const server = createServer((socket) => {
    let pending = "";
    socket.on("data", (chunk) => {
      const heads = (pending + chunk).split("\r\n\r\n");
      pending = heads.pop();
      for (const [index, head] of heads.entries()) {
        const [method, path] = head.split(" ");
        if (socket.writable) answer({ method, path, socket, index });
      }
    });
  });
  return `http://127.0.0.1:${await listening(server)}`;
}

/** A well-framed response: 200 for `/` and 404 for the rest. */
export function wellFramed({ method, path }, extra = "") {
  const [status, body] = path === "/" ? ["200 OK", "home"] : ["404 Not Found", "nothing"];
  const head = `HTTP/1.1 ${status}\r\nContent-Length: ${body.length}\r\n${extra}\r\n`;
  return method === "HEAD" ? head : head + body;
}

export function reply(res, status, body = "", headers = {}) {
  res.writeHead(status, { "Content-Length": Buffer.byteLength(body), ...headers }).end(body);
}

/**
 * A small site with a guarded `/admin`. Each part can be replaced, to make it odd or broken:
 * `routes` says which paths reach `handler`, and `guards` which of those the guard sees.
 */
export function site({
  before = () => {},
  allows = (req) => req.headers["x-api-token"] === "a-secret",
  routes = (req) => req.url.split("?")[0] === "/admin",
  guards = routes,
  refuse = (_req, res) => reply(res, 403, "You shall not pass!"),
  handler = (_req, res) => reply(res, 200, "The vault holds three towels."),
  rest = (req, res) => (req.url === "/" ? reply(res, 200, "Home") : reply(res, 404, "Not Found")),
} = {}) {
  return (req, res) => {
    before(req, res);
    if (res.writableEnded) return;
    if (guards(req) && !allows(req)) refuse(req, res);
    else (routes(req) ? handler : rest)(req, res);
  };
}
