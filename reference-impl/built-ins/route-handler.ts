import { runChain } from "../chain.ts";
import type { Handler } from "../context.ts";
import { DONE } from "../rest.ts";
import type { Router } from "../router.ts";
import { recover } from "./respond.ts";

/** The second built-in: runs the matching route, if there is one, and then goes on either way. */
export function routeHandler(router: Router<Handler>): Handler {
  return function routeHandler(ctx, req, res) {
    const match = router.match(req.method, req.url.rawPath);
    if (!match) return ctx.next();

    req.params = match.params;
    // A chain of its own, so that `ctx.next()` in a route cannot send the response early.
    const route = runChain([match.value], 0, ctx.scope, req, res);
    if (route === DONE) return ctx.next();
    return route.then(ctx.next, (error) => recover(error, ctx, res));
  };
}
