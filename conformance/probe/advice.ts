import { bodyText, headerValue } from "../model/exchange.ts";
import type { ProbeResponse } from "./client/client.ts";
import type { Remedy } from "./context/rule.ts";

interface Framework extends Partial<Record<Remedy, string>> {
  /** Matches its `Server` or `X-Powered-By` header, or the whole body of its own 404. */
  sign: RegExp;
}

const FRAMEWORKS: Framework[] = [
  {
    sign: /^Express$|<pre>Cannot GET \//,
    move: "In Express, call app.use for it before the guard and the routes.",
    stop: "In Express, write return res.sendStatus(401), so that next() is not reached.",
  },
  {
    sign: /^\{"message":"Route GET:\S+ not found"/,
    move: "In Fastify, register it on the root instance, before the guard's hook and the routes.",
    stop: "In Fastify, guard in an onRequest hook, and write return reply.code(401).send().",
  },
  {
    sign: /^404 Not Found$/,
    move: "In Hono, call app.use for it before the guard and the routes.",
    stop: "In Hono, register the guard before the route, and return its response without calling next().",
  },
  {
    sign: /^404 page not found$/,
    move: "In Gin, call Use for it on the engine, before the guard and before any route or group.",
    stop: "In Gin, call c.AbortWithStatus and then return: return alone does not stop the chain.",
  },
  {
    sign: /^404 page not found\n$/,
    move: "In Go, wrap it round the guard and the whole mux, as in outer(guard(mux)).",
    stop: "In Go, write return after http.Error, which does not end the handler.",
  },
  {
    sign: /^\{"detail":"Not Found"\}$/,
    move: "In FastAPI, the middleware that is added last runs first. An uncaught error is answered outside them all, so to cover it wrap the whole app, as in app = Middleware(app).",
    stop: "In FastAPI, raise the HTTPException in a dependency: returning it does not stop the route.",
  },
];

const PROXIES: Framework[] = [
  {
    sign: /^(nginx|openresty)\b/,
    move: "If nginx adds the header, end its add_header with always.",
  },
];

/** The remedy in the terms of the framework and the proxy that gave these answers, if they show. */
export function adviceFor(remedy: Remedy | undefined, seen: readonly ProbeResponse[]): string[] {
  if (!remedy) return [];
  const signs = seen.flatMap((response) => [
    ...["X-Powered-By", "Server"].flatMap((name) => headerValue(response.headers, name) ?? []),
    ...(response.status === 404 ? [bodyText(response)] : []),
  ]);
  return [FRAMEWORKS, PROXIES].flatMap(
    (known) => known.find(({ sign }) => signs.some((each) => sign.test(each)))?.[remedy] ?? [],
  );
}
