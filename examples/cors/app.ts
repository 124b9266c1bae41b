import { Application, type Handler } from "../../reference-impl/index.ts";
import { chain, timing } from "../../reference-impl/middleware/index.ts";

function cors(...origins: string[]): Handler {
  return async (ctx, req, res) => {
    const origin = req.header.get("Origin");
    const allowed = origins.includes(origin);

    // Always, or a cache could give one origin the answer that was meant for another.
    res.header.add("Vary", "Origin");
    if (allowed) {
      res.header.set("Access-Control-Allow-Origin", origin);
      res.header.set("Access-Control-Expose-Headers", "X-Response-Time");
    }

    const preflight = req.method === "OPTIONS" && req.header.has("Access-Control-Request-Method");
    if (!preflight) return ctx.next();
    if (allowed) {
      res.header.set("Access-Control-Allow-Methods", "GET, POST, PUT, PATCH, DELETE");
      res.header.set("Access-Control-Allow-Headers", "Authorization, Content-Type");
      res.header.set("Access-Control-Max-Age", "600");
    }
    res.status = 204;
  };
}

export const app = new Application();

const allow = cors("https://app.example.com", "http://localhost:5173");

/** A route runs before `use` middleware, so CORS goes around each one, before any guard. */
function route(method: string, pattern: string, ...handlers: Handler[]): void {
  app.route(method, pattern, chain(allow, timing(), ...handlers));
}

// Matches every other path: preflights, and paths that end in 404.
route("*", "/");

// ---- Demo only, from here to the end. ----

const guard: Handler = async (ctx, req, res) => {
  if (req.header.get("Authorization") === "Bearer a-secret") return ctx.next();
  res.header.set("WWW-Authenticate", "Bearer");
  res.status = 401;
  res.body = "Sign in first.";
};

route("*", "/towels/42", guard, (ctx, req, res) => {
  res.body = { color: "blue" };
});

route("GET", "/report", async (ctx, req, res) => {
  await new Promise((resolve) => setTimeout(resolve, 50));
  res.body = "Your report.";
});

route("GET", "/broken", () => {
  throw new Error("The database went away.");
});
