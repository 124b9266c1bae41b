import Router from "@koa/router";
import Koa from "koa";

export const app = new Koa();
const router = new Router();

router.post("/preferences", (ctx) => {
  ctx.cookies.set("theme", "dark", { path: "/", httpOnly: true, sameSite: "lax" });
  ctx.cookies.set("lang", "en", { expires: new Date("2100-01-01"), httpOnly: false });
  ctx.body = "Saved.";
});

router.delete("/preferences", (ctx) => {
  ctx.cookies.set("theme", "", { path: "/", maxAge: 0, httpOnly: false });
  ctx.body = "Forgotten.";
});

app.use(router.routes());
