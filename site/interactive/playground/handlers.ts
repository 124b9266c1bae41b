import { type Handler, since } from "../../../reference-impl/index.ts";

// The handlers of main.go, for the browser. go.test.ts checks that both behave alike.

export const route: Handler = async (_ctx, _req, res) => {
  await new Promise((resolve) => setTimeout(resolve, 50));
  res.setCookie({ name: "session", value: "admin" });
  res.body = "Welcome in.";
};

export const guard: Handler = async (ctx, req, res) => {
  if (req.header.get("X-API-Token") !== "a-secret") {
    res.status = 403;
    res.body = "You shall not pass!";
    return;
  }
  await ctx.next();
};

export const timing: Handler = async (ctx, _req, res) => {
  const start = performance.now();
  await ctx.next();
  res.header.set("X-Response-Time", since(start));
};

export const fallback: Handler = async (ctx, _req, res) => {
  if (res.body !== undefined) return ctx.next();
  res.status = 404;
  res.body = "Nothing lives here.";
};

export function createLogger(log: (line: string) => void): Handler {
  return async function logger(ctx, req, res) {
    await ctx.next();
    const status = res.status || (res.body === undefined ? 404 : 200);
    log(`${req.method} ${req.url.rawPath} ${status}`);
  };
}
