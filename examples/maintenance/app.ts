import { Application, type Handler, type Request } from "../../reference-impl/index.ts";
import { chain } from "../../reference-impl/middleware/index.ts";

const PAGE = `<!doctype html>
<html lang="en">
<title>Back soon</title>
<h1>We are down for maintenance</h1>`;

/** Asks `isOn` for each request, so that the switch needs no restart. */
function maintenance(
  isOn: (req: Request) => boolean | Promise<boolean>,
  retryAfterSeconds: number,
): Handler {
  return async (ctx, req, res) => {
    if (!(await isOn(req))) return ctx.next();
    res.status = 503;
    res.header.set("Retry-After", String(retryAfterSeconds));
    res.header.set("Cache-Control", "no-store");
    res.header.set("Content-Type", "text/html; charset=utf-8");
    res.body = PAGE;
  };
}

export const app = new Application();

// Pass your own switch.
const gate = maintenance(demoSwitch, 600);

/** A route runs before `use` middleware, so the gate goes around each one. */
function route(method: string, pattern: string, handler: Handler): void {
  app.route(method, pattern, chain(gate, handler));
}

route("POST", "/orders", (ctx, req, res) => {
  res.header.set("X-Handler", "ran");
  res.status = 201;
  res.body = "Ordered.";
});

// Matches every other path, so that the gate covers every path.
route("*", "/", () => {});

// ---- Demo only, from here to the end. ----

/** Closes the site for one request, so that callers do not close it for each other. */
async function demoSwitch(req: Request): Promise<boolean> {
  return req.header.get("X-Demo-Maintenance") === "on";
}
