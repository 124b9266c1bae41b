import { STATUS_CODES } from "node:http";
import { Readable } from "node:stream";
import Router from "@koa/router";
import escapeHtml from "escape-html";
import Koa from "koa";

export const app = new Koa();
const router = new Router();

app.use(async (ctx, next) => {
  const start = performance.now();
  await next();
  ctx.set("X-Response-Time", `${(performance.now() - start).toFixed(3)}ms`);
});

app.use(async (ctx, next) => {
  try {
    await next();
    if (ctx.status >= 400 && ctx.body === undefined) ctx.throw(ctx.status);
    if (ctx.status < 300 && ctx.response.is("json")) ctx.body = { data: ctx.body };
  } catch (error) {
    if (!(error instanceof Koa.HttpError && error.expose)) ctx.remove("Set-Cookie");
    ctx.respond = true;
    const { status, message } =
      error instanceof Koa.HttpError && error.expose
        ? error
        : { status: 500, message: "Something went wrong on our side." };
    ctx.set("Cache-Control", "no-store");
    ctx.status = status;
    ctx.body = ctx.get("Accept").includes("text/html")
      ? `<!doctype html>\n<h1>${STATUS_CODES[status]}</h1>\n<p>${escapeHtml(message)}</p>`
      : { error: { status, message } };
  }
});

router.get("/towels/:id", (ctx) => {
  if (ctx.params.id !== "42") ctx.throw(404, `There is no towel ${ctx.params.id}.`);
  ctx.body = { color: "blue" };
});

router.get("/vault", (ctx) => ctx.throw(403, "The vault is for staff."));
router.get("/report", (ctx) => ctx.throw(500, "The database refused the password hunter2."));

router.get("/crash", () => {
  throw new TypeError("A bug near the password hunter2.");
});

router.post("/login", (ctx) => {
  ctx.cookies.set("session", "half-made");
  throw new TypeError("A bug after the cookie was set.");
});

router.get("/export", (ctx) => {
  ctx.respond = false;
  throw new Error("The export failed before its first byte.");
});

router.get("/towels.csv", (ctx) => {
  ctx.type = "text/csv";
  ctx.body = Readable.from(["42,blue"]);
});

router.post("/towels", (ctx) => {
  ctx.status = 422;
  ctx.body = { color: "Choose a colour." };
});

app.use(router.routes());
