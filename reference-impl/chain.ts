import { Context, type Handler, type Scope } from "./context.ts";
import type { Request } from "./request.ts";
import type { Response } from "./response.ts";
import { DONE } from "./rest.ts";
import { supervise } from "./supervise.ts";

const builtIns = new WeakSet<Handler>();

/** Runs the handler at `position`. Its `ctx.next()` runs the one after it, and so on. */
export function runChain(
  chain: readonly Handler[],
  position: number,
  scope: Scope,
  req: Request,
  res: Response,
): Promise<void> {
  const handler = chain[position];
  if (!handler) return DONE;
  const next = (): Promise<void> => runChain(chain, position + 1, scope, req, res);

  if (scope.tracer || !builtIns.has(handler)) return supervise(handler, next, scope, req, res);
  return handler(new Context(scope, next), req, res) ?? DONE;
}

/** Vouches that a handler calls `next` once and awaits it, which saves the cost of watching it. */
export function builtIn(handler: Handler): Handler {
  builtIns.add(handler);
  return handler;
}
