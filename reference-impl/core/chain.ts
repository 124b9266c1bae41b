import { Context, type Handler, type Scope } from "./context.ts";
import { guardPromise } from "./guard-promise.ts";
import { NextPromise } from "./next-promise.ts";
import { RequestError } from "./request-body.ts";
import { ClosedError } from "./writer.ts";

/** Runs the handler at `position`. Its `ctx.next()` runs the one after it, and so on. */
export async function runChain<App>(
  chain: readonly Handler<App>[],
  scope: Scope<App>,
  position = 0,
): Promise<void> {
  const handler = chain[position];
  if (!handler) return;
  const { req, res, report, tracer } = scope;
  const unawaited = new Set<Promise<unknown>>();
  const errors: unknown[] = [];
  let called = false;
  let returned = false;
  const track = (work: Promise<void>): Promise<void> => new NextPromise(work, unawaited, report);

  // It never throws, since its caller may be a timer, where that would end the process.
  const next = (): Promise<void> => {
    if (returned) return guardPromise(report(misuse(handler, LATE)));
    // A second call must never reach past a guard that refused the first.
    if (called) return track(guardPromise(Promise.reject(misuse(handler, "twice"))));
    called = true;
    return track(runChain(chain, scope, position + 1));
  };

  // A request that cannot be read, or a client that has gone, ends a handler as `return` would.
  const fail = (error: unknown): void => {
    if (error instanceof RequestError) res.status = error.status;
    else if (!(error instanceof ClosedError || errors.includes(error))) errors.push(error);
  };

  tracer?.("in", handler, res);
  try {
    await handler(new Context(scope, next), req, res);
  } catch (error) {
    fail(error);
  }
  returned = true;
  // A handler that forgot `await` still gets the whole answer, or the error.
  for (const rest of unawaited) await rest.catch(fail);
  tracer?.(errors.length > 0 ? "throw" : "out", handler, res);

  if (errors.length === 0) return;
  for (const error of errors.slice(1)) report(error);
  throw errors[0];
}

const LATE = "after it had returned, so nothing ran. Await the work that comes before the call";

function misuse({ name }: { name: string }, how: string): Error {
  return new Error(`${name ? `The middleware ${name}` : "A middleware"} called ctx.next() ${how}.`);
}
