import { toBytes } from "../core/bytes.ts";
import { Header } from "../core/header.ts";
import { forbidsBody } from "../core/status.ts";
import type { Transport } from "../core/transport.ts";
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

/** The parts of a response as plain data, since a browser's own `Response` drops `Set-Cookie`. */
interface FetchResponse {
  status: number;
  headers: [name: string, value: string][];
  body: ReadableStream<Uint8Array> | null;
}

/** Answers one request, as `app.handle` does. */
type Handle = (transport: Transport) => Promise<void>;

/** Resolves as soon as the response starts, as `fetch` does. */
export function serveFetch(handle: Handle, request: Request): Promise<Response> {
  return new Promise((resolve, reject) => {
    // Built in the same call, so that a status which `Response` refuses still becomes a 500.
    const start = (response: FetchResponse): void => resolve(new Response(response.body, response));
    void handle(new FetchTransport(request, start, reject));
  });
}

/** `serveFetch` on plain objects. */
export function serveFetchParts(handle: Handle, request: FetchRequest): Promise<FetchResponse> {
  return new Promise(
    (resolve, reject) => void handle(new FetchTransport(request, resolve, reject)),
  );
}

class FetchTransport implements Transport {
  readonly method: string;
  readonly target: string;
  readonly proto = "HTTP/1.1";
  readonly remoteAddr: string;
  readonly declaredLength: number;
  readonly signal: AbortSignal;
  /** Kept whole, since a `Request` that is collected no longer passes an abort on to its signal. */
  readonly #request: FetchRequest;
  readonly #header: Header;
  readonly #resolve: (response: FetchResponse) => void;
  readonly #reject: (error: Error) => void;
  readonly #cancelled = new AbortController();
  /** The writes that wait for the client to read. */
  readonly #waiting: (() => void)[] = [];
  #body: ReadableStreamDefaultController<Uint8Array> | undefined;

  constructor(
    request: FetchRequest,
    resolve: (response: FetchResponse) => void,
    reject: (error: Error) => void,
  ) {
    this.method = request.method;
    // A `Request` keeps its URL's fragment, which no client sends. A bare path is taken as sent.
    this.target = request.url.startsWith("/") ? request.url : request.url.replace(/#.*/, "");
    this.remoteAddr = request.remoteAddr ?? "";
    this.#header = new Header([...request.headers].flat().map(fromWire));
    this.declaredLength = Number(this.#header.get("Content-Length"));
    this.signal = this.#cancelled.signal;
    if (request.signal.aborted) this.#cancelled.abort();
    request.signal.addEventListener("abort", () => this.#cancelled.abort());
    this.signal.addEventListener("abort", () => this.#wake());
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
    const body = new ReadableStream<Uint8Array>({
      start: (controller) => {
        this.#body = controller;
      },
      pull: () => this.#wake(),
      cancel: () => this.#cancelled.abort(),
    });
    this.#resolve({ status, headers, body });
  }

  async write(chunk: Uint8Array): Promise<void> {
    if (this.signal.aborted || chunk.length === 0) return;
    // A copy, since the app may fill its buffer again while the client still holds this one.
    this.#body?.enqueue(chunk.slice());
    if ((this.#body?.desiredSize ?? 1) > 0) return;
    await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  end(last?: string | Uint8Array): void {
    if (this.signal.aborted) {
      this.abort();
      return;
    }
    if (last?.length) this.#body?.enqueue(toBytes(last));
    this.#body?.close();
    this.#wake();
  }

  abort(): void {
    const error = new Error("The app broke the response off.");
    this.#body?.error(error);
    this.#reject(error);
    this.#wake();
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
