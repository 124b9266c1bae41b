import { GUARDED, reply, site } from "../probe.ts";

const DOCUMENT = JSON.stringify({
  openapi: "3.0.3",
  security: [{ key: [] }],
  paths: { "/admin": { get: {} } },
});

const documented = (mistake) => ({
  options: { headers: GUARDED.headers, openapi: "/openapi.json", only: ["routes"] },
  app: (sound) =>
    site({
      before: (req, res) => req.url === "/openapi.json" && reply(res, 200, DOCUMENT),
      ...(!sound && mistake),
    }),
});

const BOTH = JSON.stringify({
  openapi: "3.0.3",
  security: [{ key: [], shop: [] }],
  paths: { "/admin": { get: {} } },
  components: {
    securitySchemes: {
      key: { type: "apiKey", in: "header", name: "X-API-Token" },
      shop: { type: "apiKey", in: "header", name: "X-Shop-Key" },
    },
  },
});

export default {
  "routes/each-credential-needed": {
    options: {
      headers: { ...GUARDED.headers, "X-Shop-Key": "shop-key" },
      openapi: "/openapi.json",
    },
    app: (sound) =>
      site({
        before: (req, res) => req.url === "/openapi.json" && reply(res, 200, BOTH),
        allows: ({ headers }) =>
          headers["x-api-token"] === "a-secret" && (!sound || headers["x-shop-key"] === "shop-key"),
      }),
  },
  "routes/no-server-error": documented({ handler: (_req, res) => reply(res, 500) }),
  "routes/reached": documented({ routes: () => false }),
};
