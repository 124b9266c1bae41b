import type { Middleware } from "koa";

export const guard: Middleware = async (ctx, next) => {
  if (ctx.get("X-API-Token") !== "a-secret") {
    ctx.status = 403;
    ctx.body = "You shall not pass!";
    return;
  }
  await next();
};
