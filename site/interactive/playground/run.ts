import type { Field } from "../../../conformance/model/exchange.ts";
import { Router } from "../../../reference-impl/core/router.ts";
import { Application, type Handler } from "../../../reference-impl/index.ts";
import { chain } from "../../../reference-impl/middleware/chain.ts";
import { type Answer, sendToApp } from "../trace/send.ts";
import type { Trace } from "../trace/trace.ts";
import { createLogger, fallback, guard, route, timing } from "./handlers.ts";
import { type Layer, ROUTE_PATH, type Setup, wrappersOf } from "./setup.ts";

export const TOKEN_HEADERS: Record<Setup["token"], Field[]> = {
  none: [],
  wrong: [["X-API-Token", "guess"]],
  right: [["X-API-Token", "a-secret"]],
};

export interface Run extends Answer {
  setup: Setup;
  /** The logger's line, if it wrote one. */
  logged: string | undefined;
}

/** Builds the app on the TypeScript twin and sends it the request. */
export async function runSetup(setup: Setup): Promise<Run> {
  let logged: string | undefined;
  const logger = createLogger((line) => {
    logged = line;
  });
  const handlers: Record<Layer, Handler> = { logger, timing, guard, route, fallback };
  const wrappers = wrappersOf(setup);

  const app = new Application();
  for (const layer of setup.layers) {
    if (wrappers.includes(layer)) continue;
    if (layer !== "route") app.use(handlers[layer]);
    else if (setup.order === "onion") app.use(asMiddleware(route));
    else if (wrappers.length === 0) app.get(ROUTE_PATH, route);
    else app.get(ROUTE_PATH, chain(...wrappers.map((name) => handlers[name]), route));
  }
  const request = { method: "GET", target: setup.path, headers: TOKEN_HEADERS[setup.token] };
  const answer = await sendToApp(app, { ...request, body: "" });
  const trace = setup.order === "onion" ? withoutRouteHandler(answer.trace) : answer.trace;
  return { ...answer, trace, setup, logged };
}

/** In the onion order a route is one more middleware: it answers, or calls the next one. */
function asMiddleware(handler: Handler): Handler {
  const router = new Router<Handler>();
  router.add("GET", ROUTE_PATH, handler);
  return function route(ctx, req, res) {
    const match = router.match(req.method, req.url.rawPath);
    return match ? match.value(ctx, req, res) : ctx.next();
  };
}

/** Vox 0.5 has no `routeHandler`. The twin's ran, but had no route to look for. */
function withoutRouteHandler({ calls, steps }: Trace): Trace {
  const gone = calls.findIndex(({ label }) => label === "routeHandler");
  if (gone < 0) return { calls, steps };
  const renumber = (call: number): number => (call >= gone ? call - 1 : call);
  return {
    calls: calls
      .toSpliced(gone, 1)
      .map((call) => ({ ...call, parent: call.parent && renumber(call.parent) })),
    steps: steps
      .filter(({ call }) => call !== gone)
      .map((step) => ({ ...step, call: renumber(step.call) })),
  };
}
