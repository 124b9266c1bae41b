import { gzipSync } from "node:zlib";
import { UNKNOWN_PATH } from "../../client/client.ts";
import { reply, serveRaw, site, wellFramed } from "../probe.ts";

/**
 * A well-framed server, except for the requests that `mistake` answers itself and returns true for.
 */
const raw = (mistake) => (sound) =>
  serveRaw((request) => (!sound && mistake(request)) || request.socket.write(wellFramed(request)));

const cutShort = (on) =>
  raw(
    ({ path, socket }) =>
      path === on && socket.end("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nhalf"),
  );

const compressing = (body, headers) =>
  site({
    before: (req, res) =>
      req.headers["accept-encoding"] &&
      reply(res, 200, body, { "Content-Encoding": "gzip", ...headers }),
  });

export default {
  "framing/whole-response": { app: cutShort("/") },
  "framing/unknown-path-answered": { app: cutShort(UNKNOWN_PATH) },
  "head/no-body": {
    app: raw(({ path, socket }) => socket.write(wellFramed({ method: "GET", path }))),
  },
  "head/matches-get": {
    app: (sound) => (req, res) =>
      req.url === "/"
        ? reply(res, 200, sound || req.method === "GET" ? "Home" : "")
        : reply(res, 404),
  },
  "keep-alive/second-request-answered": {
    app: raw((request) => request.socket.end(wellFramed(request))),
  },
  "pipelining/answers-in-order": {
    app: raw(
      (request) =>
        request.path === "/" && setTimeout(() => request.socket.write(wellFramed(request)), 20),
    ),
  },
  "browser/whole-response": { app: (sound) => compressing(sound ? gzipSync("Home") : "Home") },
  "browser/no-body-on-304": {
    app: (sound) => (req, res) => {
      if (!req.headers["if-none-match"]) return reply(res, 200, "Home", { ETag: '"1"' });
      if (sound) return res.writeHead(304).end();
      req.socket.write("HTTP/1.1 304 Not Modified\r\n\r\nHome");
    },
  },
  "browser/events-not-held-back": {
    options: { path: "/events", timeout: 1500 },
    app: (sound) => (req, res) => {
      res.writeHead(200, { "Content-Type": "text/event-stream" }).flushHeaders();
      if (sound || !req.headers["accept-encoding"]) res.write("data: 1\n\n");
    },
  },
  "browser/varies-by-encoding": {
    app: (sound) => compressing(gzipSync("Home"), sound && { Vary: "Accept-Encoding" }),
  },
};
