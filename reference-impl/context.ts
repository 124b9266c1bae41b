import type { Application } from "./application.ts";
import type { Request } from "./request.ts";
import type { Response } from "./response.ts";
import type { Transport } from "./transport.ts";

/** Middleware and routes have the same shape. */
export type Handler = (ctx: Context, req: Request, res: Response) => void | Promise<void>;

/** Watches a request enter and leave each handler. */
export type Tracer = (phase: "in" | "out" | "throw", handler: Handler, res: Response) => void;

/** Names a value in the context and gives it a type. Two keys never collide. */
export class Key<T> {
  declare readonly valueType?: T;
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }
}

/** What all the handlers of one request share. */
export class Scope {
  readonly app: Application;
  readonly transport: Transport;
  readonly tracer: Tracer | undefined;
  values: Map<Key<unknown>, unknown> | undefined;

  constructor(app: Application, transport: Transport, tracer: Tracer | undefined) {
    this.app = app;
    this.transport = transport;
    this.tracer = tracer;
  }
}

/** One handler's view of the request. Each handler has its own, so `next` knows who calls it. */
export class Context {
  /** @internal */
  readonly scope: Scope;
  /** Runs the rest of the chain. Call it at most once, and await it. */
  readonly next: () => Promise<void>;

  constructor(scope: Scope, next: () => Promise<void>) {
    this.scope = scope;
    this.next = next;
  }

  get app(): Application {
    return this.scope.app;
  }

  /** Aborts when the client leaves, as `ctx.Done()` closes in Go. */
  get signal(): AbortSignal {
    return this.scope.transport.signal;
  }

  value<T>(key: Key<T>): T | undefined {
    return this.scope.values?.get(key) as T | undefined;
  }

  setValue<T>(key: Key<T>, value: T): void {
    this.scope.values ??= new Map();
    this.scope.values.set(key, value);
  }
}
