import type { Application } from "../application.ts";
import type { Tracer } from "../context.ts";
import { Header } from "../header.ts";
import { forbidsBody } from "../status.ts";
import type { Transport } from "../transport.ts";
import { fromWire, toWire } from "./wire-text.ts";

/**
 * What the adapter reads of a request. A browser's own `Request` cannot hold every request: it
 * drops `Cookie` and `Content-Length`, refuses TRACE and cleans the path.
 */
export interface FetchRequest {
  method: string;
  /** A whole URL, or a path and query. */
  url: string;
  /** Values are bytes, one character each, as in `Headers`. */
  headers: Iterable<[name: string, value: string]>;
  body: ReadableStream<Uint8Array> | null;
  signal: AbortSignal;
  remoteAddr?: string;
}

/** The makings of a `Response`, which in a browser would drop `Set-Cookie`. */
export interface FetchResponse {
  status: number;
  headers: [name: string, value: string][];
  body: ReadableStream<Uint8Array> | null;
}

/** Resolves as soon as the response starts, as `fetch` does. */
export function serveFetch(app: Application, request: Request, tracer?: Tracer): Promise<Response> {
  const { method, headers, body, signal } = request;
  const parts = { method, url: request.url.replace(/#.*/, ""), headers, body, signal };
  return new Promise((resolve, reject) => {
    // Built in the same call, so that a status which `Response` refuses still becomes a 500.
    const start = (response: FetchResponse): void => resolve(new Response(response.body, response));
    void app.handle(new FetchTransport(parts, start, reject), tracer);
  });
}

/** `serveFetch` on plain objects. `handled` resolves once the last middleware has returned. */
export function serveFetchParts(
  app: Application,
  request: FetchRequest,
  tracer?: Tracer,
): Promise<FetchResponse & { handled: Promise<void> }> {
  return new Promise((resolve, reject) => {
    // Deferred, since a response can start before `handle` has returned its promise.
    const start = (response: FetchResponse): void =>
      queueMicrotask(() => resolve({ ...response, handled }));
    const fail = (error: Error): void => queueMicrotask(() => reject(error));
    const handled = app.handle(new FetchTransport(request, start, fail), tracer);
  });
}

class FetchTransport implements Transport {
  readonly method: string;
  readonly target: string;
  readonly proto = "HTTP/1.1";
  readonly remoteAddr: string;
  readonly declaredLength: number;
  readonly signal: AbortSignal;
  readonly #request: FetchRequest;
  readonly #header: Header;
  readonly #resolve: (response: FetchResponse) => void;
  readonly #reject: (error: Error) => void;
  readonly #cancelled = new AbortController();
  #body: WritableStreamDefaultWriter<Uint8Array> | undefined;

  constructor(
    request: FetchRequest,
    resolve: (response: FetchResponse) => void,
    reject: (error: Error) => void,
  ) {
    this.method = request.method;
    this.target = request.url;
    this.remoteAddr = request.remoteAddr ?? "";
    this.#header = new Header([...request.headers].flat().map(fromWire));
    this.declaredLength = Number(this.#header.get("Content-Length"));
    this.signal = AbortSignal.any([request.signal, this.#cancelled.signal]);
    this.#request = request;
    this.#resolve = resolve;
    this.#reject = reject;
  }

  readHeader(): Header {
    if (!this.#header.has("Host") && URL.canParse(this.target)) {
      this.#header.set("Host", new URL(this.target).host);
    }
    return this.#header;
  }

  async *readBody(): AsyncIterable<Uint8Array> {
    const reader = this.#request.body?.getReader();
    for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
      yield read.value;
    }
  }

  start(status: number, header: Header): void {
    const headers = [...header].map(([name, value]): [string, string] => [name, toWire(value)]);
    if (this.method === "HEAD" || forbidsBody(status)) {
      this.#resolve({ status, headers, body: null });
      return;
    }
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
    this.#resolve({ status, headers, body: readable });
    this.#body = writable.getWriter();
    this.#body.closed.catch(() => this.#cancelled.abort());
  }

  async write(chunk: Uint8Array): Promise<void> {
    await this.#body?.write(chunk).catch(() => this.#cancelled.abort());
  }

  end(last?: string | Uint8Array): void {
    if (last?.length)
      void this.write(typeof last === "string" ? new TextEncoder().encode(last) : last);
    this.#body?.close().catch(() => this.#cancelled.abort());
  }

  abort(): void {
    const error = new Error("The app broke the response off.");
    this.#body?.abort(error).catch(() => this.#cancelled.abort());
    this.#reject(error);
  }
}
