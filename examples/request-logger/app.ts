import { Application, type Handler, type Request } from "../../reference-impl/index.ts";
import { chain, logger } from "../../reference-impl/middleware/index.ts";

export const app = new Application();
app.setConfig("logging:disable", "true");

// Without options, logger() prints its lines. The demo keeps them, to be read back.
const log = logger({ write: demoKeep });

/** A route runs before `use` middleware, so the logger goes around each one. */
function route(method: string, pattern: string, handler: Handler): void {
  app.route(method, pattern, chain(log, handler));
}

route("GET", "/about", (ctx, req, res) => {
  res.body = "About us.";
});

// Matches every other path, so that a 404 gets its line too.
route("*", "/", () => {});

// ---- Demo only, from here to the end. ----

route("POST", "/orders", async (ctx, req, res) => {
  await new Promise((resolve) => setTimeout(resolve, 50));
  res.status = 201;
  res.body = "Ordered.";
});

route("GET", "/error", (ctx, req, res) => {
  res.body = new Error("Out of towels.");
});

route("GET", "/crash", () => {
  throw new Error("A bug.");
});

const logs = new Map<string, string[]>();

function demoKeep(line: string, req: Request): void {
  const run = req.header.get("X-Demo-Run");
  // Split as a reader of the log file would split it.
  logs.set(run, [...(logs.get(run) ?? []), ...line.split("\n")].slice(-10));
  if (logs.size > 1000) logs.delete(logs.keys().next().value as string);
}

app.get("/demo/log", (ctx, req, res) => {
  res.body = logs.get(req.header.get("X-Demo-Run")) ?? [];
});
