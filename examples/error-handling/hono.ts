import { STATUS_CODES } from "node:http";
import type { Context } from "hono";
import { Hono } from "hono";
import { setCookie } from "hono/cookie";
import { html } from "hono/html";
import { HTTPException } from "hono/http-exception";
import type { ContentfulStatusCode } from "hono/utils/http-status";

export const app = new Hono();

function fail(
  c: Context,
  status: ContentfulStatusCode,
  message: string,
): Response | Promise<Response> {
  c.header("Cache-Control", "no-store");
  return c.req.header("Accept")?.includes("text/html")
    ? c.html(html`<!doctype html><h1>${STATUS_CODES[status]}</h1><p>${message}</p>`, status)
    : c.json({ error: { status, message } }, status);
}

app.notFound((c) => fail(c, 404, "Not Found"));

app.onError((error, c) => {
  if (error instanceof HTTPException) return fail(c, error.status, error.message);
  c.header("Set-Cookie", undefined);
  return fail(c, 500, "Something went wrong on our side.");
});

app.use(async (c, next) => {
  const start = performance.now();
  await next();
  c.header("X-Response-Time", `${(performance.now() - start).toFixed(3)}ms`);
});

app.use(async (c, next) => {
  await next();
  const isJSON = c.res.headers.get("Content-Type")?.startsWith("application/json");
  if (c.res.ok && isJSON) c.res = c.json({ data: await c.res.json() });
});

app.get("/towels/:id", (c) => {
  const id = c.req.param("id");
  if (id !== "42") throw new HTTPException(404, { message: `There is no towel ${id}.` });
  return c.json({ color: "blue" });
});

app.get("/vault", () => {
  throw new HTTPException(403, { message: "The vault is for staff." });
});

app.get("/report", () => {
  throw new Error("The database refused the password hunter2.");
});

app.get("/crash", () => {
  throw new TypeError("A bug near the password hunter2.");
});

app.post("/login", (c) => {
  setCookie(c, "session", "half-made");
  throw new TypeError("A bug after the cookie was set.");
});

app.get("/export", () => {
  throw new Error("The export failed before its first byte.");
});

app.get("/towels.csv", (c) =>
  c.body(new Blob(["42,blue"]).stream(), 200, { "Content-Type": "text/csv" }),
);
app.post("/towels", (c) => c.json({ color: "Choose a colour." }, 422));
