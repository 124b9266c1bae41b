import { serveFetch } from "./adapters/fetch.ts";
import { listen, type RunningServer } from "./adapters/listen.ts";
import { type NodeListener, serveNode } from "./adapters/node.ts";
import { logging } from "./built-ins/logging.ts";
import { respond, write } from "./built-ins/respond.ts";
import { routeHandler } from "./built-ins/route-handler.ts";
import { builtIn, runChain } from "./chain.ts";
import { type Handler, Scope, type Tracer } from "./context.ts";
import { Request } from "./request.ts";
import { Response } from "./response.ts";
import { Router } from "./router.ts";
import type { Transport } from "./transport.ts";

const DEFAULT_BODY_LIMIT = 1024 * 1024;

/** A chain of middleware: three built-ins, then whatever `use` appends. */
export class Application {
  readonly #router = new Router<Handler>();
  readonly #chain: Handler[] = [logging, routeHandler(this.#router), respond].map(builtIn);
  readonly #config = new Map<string, string>();
  #bodyLimit = DEFAULT_BODY_LIMIT;

  /** Hears of every error that no middleware caught. The client only ever sees a 500. */
  onError: (error: unknown) => void = (error) => console.error(error);

  use(handler: Handler): void {
    this.#chain.push(checked(handler, "app.use()"));
  }

  /** The method `*` stands for any. A route runs before every `use` middleware. */
  route(method: string, pattern: string, handler: Handler): void {
    this.#router.add(method, pattern, checked(handler, `The route ${method} ${pattern}`));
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
  readonly serveHTTP: NodeListener = (incoming, outgoing) => serveNode(this, incoming, outgoing);

  /** The app as a `fetch` handler. */
  readonly fetch = (request: globalThis.Request): Promise<globalThis.Response> =>
    serveFetch(this, request);

  /** Answers one request that arrived on any transport. Never rejects. */
  async handle(transport: Transport, tracer?: Tracer): Promise<void> {
    const req = new Request(transport, this.#bodyLimit);
    const res = new Response(transport, req);
    try {
      if (req.refusal) {
        res.status = req.refusal;
        await write(req, res);
      } else {
        await runChain(this.#chain, 0, new Scope(this, transport, tracer), req, res);
      }
    } catch (error) {
      res.writer.abort();
      this.report(error);
    } finally {
      res.releaseUnsent();
    }
  }

  /** @internal Tells `onError`, whose own failure must not take the server down. */
  async report(error: unknown): Promise<void> {
    try {
      await this.onError(error);
    } catch (failure) {
      console.error(new AggregateError([error, failure], "app.onError failed on an error."));
    }
  }
}

function checked(handler: Handler, place: string): Handler {
  if (typeof handler === "function") return handler;
  throw new TypeError(`${place} needs a function (ctx, req, res), but got ${typeof handler}.`);
}
