import { Context, type Handler, type Scope } from "./context.ts";
import type { Request } from "./request.ts";
import { RequestError } from "./request-body.ts";
import type { Response } from "./response.ts";
import { Rest } from "./rest.ts";

/** Runs the handler at `position`. Its `ctx.next()` runs the one after it, and so on. */
export async function runChain(
  chain: readonly Handler[],
  position: number,
  scope: Scope,
  req: Request,
  res: Response,
): Promise<void> {
  const handler = chain[position];
  if (!handler) return;

  let rest: Rest | undefined;
  let returned = false;
  const next = (): Promise<void> => {
    if (returned) return reportLateCall(scope, handler);
    // A second call must never reach past a guard that refused the first.
    if (rest) throw new Error(`${nameOf(handler)} called ctx.next() twice.`);
    rest = new Rest(runChain(chain, position + 1, scope, req, res));
    return rest;
  };

  scope.tracer?.("in", handler, res);
  try {
    const running = handler(new Context(scope, next), req, res);
    if (running) await running;
  } catch (error) {
    // A request that cannot be read ends its handler like a `return`, as in Vox.
    if (error instanceof RequestError) res.status = error.status;
    else {
      scope.tracer?.("throw", handler, res);
      throw error;
    }
  } finally {
    returned = true;
    // A handler that forgot `await` still gets the whole answer, or the error.
    if (rest?.forgotten) await rest.finish();
  }
  scope.tracer?.("out", handler, res);
}

/** Throwing here would crash the process, since the caller is a timer or a callback. */
async function reportLateCall(scope: Scope, handler: Handler): Promise<void> {
  const problem = `${nameOf(handler)} called ctx.next() after it had returned, so nothing ran.`;
  scope.app.report(new Error(`${problem} Await the work that comes before the call.`));
}

function nameOf(handler: Handler): string {
  return handler.name ? `The middleware ${handler.name}` : "A middleware";
}
