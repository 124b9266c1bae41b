import type { Application } from "../application.ts";
import type { Tracer } from "../context.ts";
import { Header } from "../header.ts";
import { forbidsBody } from "../status.ts";
import type { Transport } from "../transport.ts";
import { fromWire, toWire } from "./wire-text.ts";

/** Resolves as soon as the response starts, as `fetch` does. */
export function serveFetch(app: Application, request: Request, tracer?: Tracer): Promise<Response> {
  return new Promise((resolve, reject) => {
    void app.handle(new FetchTransport(request, resolve, reject), tracer);
  });
}

class FetchTransport implements Transport {
  readonly method: string;
  readonly target: string;
  readonly proto = "HTTP/1.1";
  readonly remoteAddr = "";
  readonly declaredLength: number;
  readonly signal: AbortSignal;
  readonly #request: Request;
  readonly #resolve: (response: Response) => void;
  readonly #reject: (error: Error) => void;
  readonly #cancelled = new AbortController();
  #body: WritableStreamDefaultWriter<Uint8Array> | undefined;

  constructor(
    request: Request,
    resolve: (response: Response) => void,
    reject: (error: Error) => void,
  ) {
    this.method = request.method;
    this.target = request.url.replace(/#.*/, "");
    this.declaredLength = Number(request.headers.get("Content-Length") ?? 0);
    this.signal = AbortSignal.any([request.signal, this.#cancelled.signal]);
    this.#request = request;
    this.#resolve = resolve;
    this.#reject = reject;
  }

  readHeader(): Header {
    const header = new Header([...this.#request.headers].flat().map(fromWire));
    if (!header.has("Host")) header.set("Host", new URL(this.#request.url).host);
    return header;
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
      this.#resolve(new Response(null, { status, headers }));
      return;
    }
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
    this.#resolve(new Response(readable, { status, headers }));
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
