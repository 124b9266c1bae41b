import { runChain } from "../chain.ts";
import type { Handler } from "../context.ts";

/**
 * Joins handlers into one, the first outermost. This is how a guard or a timer wraps a route:
 * `app.get("/admin", chain(guard, handler))`.
 */
export function chain(...handlers: Handler[]): Handler {
  return function chain(ctx, req, res) {
    const onward: Handler = () => ctx.next();
    return runChain([...handlers, onward], 0, ctx.scope, req, res);
  };
}
