import { Context, type Handler, type Scope } from "./context.ts";
import type { Request } from "./request.ts";
import { RequestError } from "./request-body.ts";
import type { Response } from "./response.ts";
import { DONE, Rest } from "./rest.ts";

/** Runs one of the app's handlers, so that no misuse of `next` skips a guard or loses an answer. */
export function supervise(
  handler: Handler,
  runRest: () => Promise<void>,
  scope: Scope,
  req: Request,
  res: Response,
): Promise<void> {
  let rest: Promise<void> | undefined;
  let returned = false;

  const next = (): Promise<void> => {
    if (returned) return reportLateCall(scope, handler);
    // A second call must never reach past a guard that refused the first.
    if (rest) throw new Error(`${nameOf(handler)} called ctx.next() twice.`);
    const running = runRest();
    rest = running === DONE ? DONE : new Rest(running);
    return rest;
  };

  const leave = (phase: "out" | "throw" = "out"): Promise<void> | undefined => {
    returned = true;
    const trace = scope.tracer && ((): void => scope.tracer?.(phase, handler, res));
    // A handler that forgot `await` still gets the whole answer, or the error.
    if (rest instanceof Rest && rest.forgotten) return rest.finish().then(trace);
    trace?.();
    return undefined;
  };

  const fail = async (error: unknown): Promise<void> => {
    // A request that cannot be read ends its handler like a `return`, as in Vox.
    if (error instanceof RequestError) {
      res.status = error.status;
      return leave();
    }
    await leave("throw");
    throw error;
  };

  scope.tracer?.("in", handler, res);
  try {
    const running = handler(new Context(scope, next), req, res);
    return running ? Promise.resolve(running).then(() => leave(), fail) : (leave() ?? DONE);
  } catch (error) {
    return fail(error);
  }
}

/** Throwing here would crash the process, since the caller is a timer or a callback. */
async function reportLateCall(scope: Scope, handler: Handler): Promise<void> {
  const problem = `${nameOf(handler)} called ctx.next() after it had returned, so nothing ran.`;
  scope.app.report(new Error(`${problem} Await the work that comes before the call.`));
}

function nameOf(handler: Handler): string {
  return handler.name ? `The middleware ${handler.name}` : "A middleware";
}
