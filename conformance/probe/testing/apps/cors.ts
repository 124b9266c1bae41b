import { GUARDED, reply, site } from "../probe.ts";

const origin = "https://app.example.com";

/** The guarded site behind CORS middleware. When it is broken, `mistake` replaces a part of that. */
const withCors = (mistake) => ({
  options: { ...GUARDED, origin, only: ["cors"] },
  app(sound) {
    const {
      allows = (req) => req.headers.origin === origin,
      vary = "Origin",
      preflights = true,
    } = sound ? {} : mistake;
    return site({
      before(req, res) {
        res.setHeader("Vary", vary);
        if (req.headers.origin && allows(req)) {
          res.setHeader("Access-Control-Allow-Origin", req.headers.origin);
          res.setHeader("Access-Control-Allow-Credentials", "true");
        }
        if (req.method === "OPTIONS" && preflights)
          reply(res, 200, "", { "Access-Control-Allow-Headers": "X-API-Token" });
      },
    });
  },
});

export default {
  "cors/origin-allowed": withCors({ allows: () => false }),
  "cors/preflight-answered": withCors({ preflights: false }),
  "cors/strangers-kept-out": withCors({ allows: () => true }),
  "cors/varies-by-origin": withCors({ vary: "Accept" }),
  "cors/on-errors-too": withCors({ allows: (req) => req.headers["x-api-token"] }),
};
