import { runChain } from "../chain.ts";
import type { Handler } from "../context.ts";
import type { Router } from "../router.ts";
import { recover } from "./respond.ts";

/** The second built-in: runs the matching route, if there is one, and then goes on either way. */
export function routeHandler(router: Router<Handler>): Handler {
  return async function routeHandler(ctx, req, res) {
    const match = router.match(req.method, req.url.rawPath);
    if (match) {
      req.params = match.params;
      try {
        // A chain of its own, so that `ctx.next()` in a route cannot send the response early.
        await runChain([match.value], 0, ctx.scope, req, res);
      } catch (error) {
        return recover(error, ctx, res);
      }
    }
    await ctx.next();
  };
}
