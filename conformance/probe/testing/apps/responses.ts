import { setTimeout as sleep } from "node:timers/promises";
import { reply, site } from "../probe.ts";

const timed = (value) => site({ before: (_req, res) => res.setHeader("X-Response-Time", value) });
const onlyOnSuccess = (name, value) => (sound) =>
  site({ before: (req, res) => (sound || req.url === "/") && res.setHeader(name, value) });

/**
 * Redirects a path with a last slash to `location(path, query)`, which gets the path without it.
 */
const droppingSlash = (location) => (req, res) => {
  const [, path, query] = /^(.+)\/(\?.*)?$/.exec(req.url) ?? [];
  if (path) reply(res, 308, "", { Location: location(path, query ?? "", req) });
  else reply(res, 200, "Items");
};

export default {
  "timing/covers-handler": {
    options: { slow: "/report" },
    app: (sound) => async (req, res) => {
      const start = performance.now();
      if (req.url === "/report") await sleep(100);
      reply(res, 200, "", {
        "X-Response-Time": `${sound ? (performance.now() - start).toFixed(3) : 0}ms`,
      });
    },
  },
  "timing/is-a-duration": { app: (sound) => timed(sound ? "0ms" : "NaNms") },
  "timing/within-round-trip": { app: (sound) => timed(sound ? "0ms" : "900s") },
  "timing/on-errors-too": { app: onlyOnSuccess("X-Response-Time", "0ms") },
  "security-headers/on-errors-too": { app: onlyOnSuccess("X-Frame-Options", "DENY") },
  "errors/failure-answered": {
    options: { error: "/broken" },
    app: (sound) =>
      site({
        rest: (req, res) =>
          req.url !== "/broken" ? reply(res, 200) : sound ? reply(res, 500) : res.destroy(),
      }),
  },
  "errors/no-server-error": { app: (sound) => (_req, res) => reply(res, sound ? 200 : 500) },
  "errors/no-stack-trace": {
    app: (sound) => (_req, res) =>
      reply(res, 404, sound ? "No" : "Error: No\n    at route (/srv/app.js:12:9)"),
  },
  "redirect/keeps-query": {
    options: { path: "/items" },
    app: (sound) => droppingSlash((path, query) => (sound ? path + query : path)),
  },
  "redirect/stays-on-site": {
    options: { path: "/items" },
    app: (sound) => droppingSlash((path) => (sound ? path.replace(/^[/\\]+/, "/") : path)),
  },
  "redirect/keeps-https": {
    options: { path: "/items", headers: { "X-Forwarded-Proto": "https" } },
    app: (sound) =>
      droppingSlash(
        (path, query, req) => (sound ? "" : `http://${req.headers.host}`) + path + query,
      ),
  },
};
