import { GUARDED, reply, site } from "../probe.ts";

const hasToken = (req) => req.headers["x-api-token"] === "a-secret";
const redirect = (Location) => (_req, res) => reply(res, 302, "", { Location });

/**
 * The guarded site, which has the parts of `mistake` when it is broken, and those of `both` always.
 */
const guarded = (mistake, both) => ({
  options: GUARDED,
  app: (sound) => site({ ...both, ...(!sound && mistake) }),
});

/**
 * A towel that a DELETE removes. `refuses` is whether a stranger gets 403, and `stops` whether that
 * ends it.
 */
const deletable = (mistake) => ({
  options: { ...GUARDED, guard: "DELETE /towels/42", allowWrites: true },
  app(sound) {
    const { refuses = true, stops = true, methodOf = (req) => req.method } = sound ? {} : mistake;
    let exists = true;
    return (req, res) => {
      const refused = req.method === "DELETE" && refuses && !hasToken(req);
      if (methodOf(req) === "DELETE" && !(refused && stops)) exists = false;
      if (refused) reply(res, 403);
      else if (req.method === "DELETE") reply(res, 204);
      else reply(res, exists ? 200 : 404, exists ? '{"colour":"blue"}' : "");
    };
  },
});

export default {
  "guard/right-credentials-pass": guarded({ allows: () => false }),
  "guard/missing-credentials-refused": guarded({ allows: () => true }),
  "guard/wrong-credentials-refused": guarded({ allows: (req) => req.headers["x-api-token"] }),
  "guard/protected-answer-stays-in": guarded({ allows: () => true }),
  "guard/head-is-guarded": guarded({ guards: (req) => req.method === "GET" }),
  "guard/options-is-guarded": guarded({ guards: (req) => req.method !== "OPTIONS" }),
  "guard/no-other-spelling": guarded(
    { guards: (req) => req.url === "/admin" },
    { routes: (req) => req.url.toLowerCase() === "/admin" },
  ),
  "guard/no-query-opens-it": guarded({ guards: (req) => !req.url.includes("/login") }),
  "guard/not-for-shared-caches": guarded({
    before: (_req, res) => res.setHeader("Cache-Control", "public, max-age=60"),
  }),
  "guard/refusal-leads-somewhere": guarded({ guards: () => true }, { refuse: redirect("/login") }),
  "guard/refusal-keeps-connection": guarded({
    refuse: (req) => req.socket.end("HTTP/1.1 403 Forbidden\r\nContent-Length: 0\r\n\r\n"),
  }),
  "guard/refusal-leaks-nothing": guarded({
    before: (req, res) => req.url === "/admin" && res.setHeader("Set-Cookie", "role=admin"),
  }),
  "guard/no-header-opens-it": guarded({ guards: (req) => !req.headers["x-middleware-subrequest"] }),
  "guard/malformed-credentials-refused": guarded({
    refuse: (req, res) => reply(res, req.headers["x-api-token"] === "null" ? 500 : 401),
  }),
  "guard/no-method-override": deletable({
    methodOf: (req) => req.headers["x-http-method-override"] ?? req.method,
  }),
  "guard/write-refused": deletable({ refuses: false }),
  "guard/refused-write-changes-nothing": deletable({ stops: false }),
};
