import type { MiddlewareHandler } from "hono";

export const guard: MiddlewareHandler = async (c, next) => {
  if (c.req.header("X-API-Token") !== "a-secret") {
    return c.text("You shall not pass!", 403);
  }
  await next();
};
