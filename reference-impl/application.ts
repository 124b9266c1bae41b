import { serveFetch } from "./adapters/fetch.ts";
import { listen, type RunningServer } from "./adapters/listen.ts";
import { type NodeListener, NodeTransport } from "./adapters/node.ts";
import { runChain } from "./core/chain.ts";
import type * as core from "./core/context.ts";
import { startLog } from "./core/logging.ts";
import { Request } from "./core/request.ts";
import { recover, respond } from "./core/respond.ts";
import { Response } from "./core/response.ts";
import { Router } from "./core/router.ts";
import type { Transport } from "./core/transport.ts";

export type Context = core.Context<Application>;
/** Middleware and routes have the same shape. */
export type Handler = core.Handler<Application>;
export type Tracer = core.Tracer<Application>;

const DEFAULT_BODY_LIMIT = 1024 * 1024;

/**
 * Routes and a chain of middleware. It holds to one rule: nothing that a client sends, and no
 * misuse of `next`, the body readers or the writer, ends or stalls the process.
 */
export class Application {
  /** @internal */
  readonly router = new Router<Handler>();
  readonly #middleware: Handler[] = [];
  readonly #config = new Map<string, string>();
  #bodyLimit = DEFAULT_BODY_LIMIT;

  /** Called with every error that no middleware caught. The client only ever sees a 500. */
  onError: (error: unknown) => void = (error) => console.error(error);

  use(handler: Handler): void {
    this.#middleware.push(checked(handler, "app.use()"));
  }

  /** The method `*` stands for any. A route runs before every `use` middleware. */
  route(method: string, pattern: string, handler: Handler): void {
    this.router.add(method, pattern, checked(handler, `The route ${method} ${pattern}`));
  }

  get(pattern: string, handler: Handler): void {
    this.route("GET", pattern, handler);
  }

  head(pattern: string, handler: Handler): void {
    this.route("HEAD", pattern, handler);
  }

  post(pattern: string, handler: Handler): void {
    this.route("POST", pattern, handler);
  }

  put(pattern: string, handler: Handler): void {
    this.route("PUT", pattern, handler);
  }

  patch(pattern: string, handler: Handler): void {
    this.route("PATCH", pattern, handler);
  }

  delete(pattern: string, handler: Handler): void {
    this.route("DELETE", pattern, handler);
  }

  options(pattern: string, handler: Handler): void {
    this.route("OPTIONS", pattern, handler);
  }

  trace(pattern: string, handler: Handler): void {
    this.route("TRACE", pattern, handler);
  }

  /** The framework reads `logging:disable` and `body:limit` (bytes). Other keys are the app's. */
  setConfig(key: string, value: string): void {
    if (key === "body:limit") {
      if (!/^\d+$/.test(value)) {
        throw new RangeError(`body:limit is a number of bytes, such as "1048576", not "${value}".`);
      }
      this.#bodyLimit = Number(value);
    }
    this.#config.set(key, value);
  }

  getConfig(key: string): string {
    return this.#config.get(key) ?? "";
  }

  /** Listens on an address as Go spells it: `localhost:3000`, `:3000` or `[::1]:0`. */
  run(address: string): Promise<RunningServer> {
    return listen(this.serveHTTP, address);
  }

  /** The app as a `node:http` request listener. */
  readonly serveHTTP: NodeListener = (incoming, outgoing) =>
    void this.handle(new NodeTransport(incoming, outgoing));

  /** The app as a `fetch` handler. */
  readonly fetch = (request: globalThis.Request): Promise<globalThis.Response> =>
    serveFetch((transport) => this.handle(transport), request);

  /** Answers one request that arrived on any transport. Never rejects. */
  async handle(transport: Transport, tracer?: Tracer): Promise<void> {
    const report = this.#report;
    const req = new Request(transport, this.#bodyLimit);
    const res = new Response(transport, req, report);
    const scope: core.Scope<Application> = { app: this, req, res, report, tracer };

    // Vox's three built-ins. `logging` prints one line when all the rest is over.
    const log = this.getConfig("logging:disable") === "" ? startLog(req, res) : undefined;
    try {
      if (!req.refusal) {
        // `routeHandler` runs the matching route, if there is one, and goes on either way.
        const match = this.router.match(req.method, req.url.rawPath);
        if (match) {
          req.params = match.params;
          await runChain([match.value], scope);
        }
        // `respond` lets the middleware run, and then sends what is in `res`.
        await runChain(this.#middleware, scope);
      }
      await respond(req, res);
    } catch (error) {
      this.#attempt(() => recover(res));
      if (!res.writer.cancelled(error)) report(error);
    }
    res.releaseUnsent();
    if (log) this.#attempt(log);
  }

  #attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#report(error);
    }
  }

  /** Calls `onError`, whose own failure must not take the server down. */
  readonly #report = async (error: unknown): Promise<void> => {
    try {
      await this.onError(error);
    } catch (failure) {
      console.error(new AggregateError([error, failure], "app.onError failed on an error."));
    }
  };
}

function checked(handler: Handler, place: string): Handler {
  if (typeof handler === "function") return handler;
  throw new TypeError(`${place} needs a function (ctx, req, res), but got ${typeof handler}.`);
}
