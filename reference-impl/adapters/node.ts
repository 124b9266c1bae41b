import type { IncomingMessage, ServerResponse } from "node:http";
import { Header } from "../core/header.ts";
import type { Transport } from "../core/transport.ts";
import { fromWire, isAscii, toWire } from "./wire-text.ts";

export type NodeListener = (incoming: IncomingMessage, outgoing: ServerResponse) => void;

/** Requests whose client holds its body back until it gets `100 Continue`. */
export const awaitingContinue = new WeakSet<IncomingMessage>();

/** How long a client may go on sending a body that has already been answered. */
const LINGER_MS = 5000;

/** A name or a bracketed address, and perhaps a port (RFC 3986 section 3.2.2). It may be empty. */
const HOST = /^(?:[\w.~%!$&'()*+,;=-]*|\[[\w.:%~-]+\])(?::\d*)?$/;

/** Every other item of `Header.lines` is a name, which is ASCII already. */
function valueToWire(item: string, at: number): string {
  return at % 2 === 0 ? item : toWire(item);
}

export class NodeTransport implements Transport {
  readonly method: string;
  readonly target: string;
  readonly #incoming: IncomingMessage;
  readonly #outgoing: ServerResponse;
  #signal: AbortSignal | undefined;
  #drained: Promise<void> | undefined;

  constructor(incoming: IncomingMessage, outgoing: ServerResponse) {
    this.method = incoming.method ?? "GET";
    this.target = incoming.url ?? "/";
    this.#incoming = incoming;
    this.#outgoing = outgoing;
  }

  get proto(): string {
    return `HTTP/${this.#incoming.httpVersion}`;
  }

  get remoteAddr(): string {
    const { remoteAddress, remotePort } = this.#incoming.socket;
    if (!remoteAddress) return "";
    const address = remoteAddress.replace(/^::ffff:(?=\d+\.)/, "");
    return address.includes(":") ? `[${address}]:${remotePort}` : `${address}:${remotePort}`;
  }

  get declaredLength(): number {
    return Number(this.#incoming.headers["content-length"] ?? 0);
  }

  /** Whether the request breaks RFC 9112 section 3.2 or 6.1 in a way that Node's parser accepts. */
  get malformed(): boolean {
    const { headers, rawHeaders, httpVersion } = this.#incoming;
    if (new Header(rawHeaders).values("Host").length > 1) return true;
    if (!HOST.test(headers.host ?? "")) return true;
    const coding = headers["transfer-encoding"];
    return coding !== undefined && (httpVersion === "1.0" || coding.toLowerCase() !== "chunked");
  }

  get signal(): AbortSignal {
    this.#signal ??= this.#watchClient();
    return this.#signal;
  }

  readHeader(): Header {
    const header = new Header(this.#incoming.rawHeaders.map(fromWire));
    // RFC 9112 section 3.2.2: the host in a whole URL overrules the `Host` line.
    if (/^https?:/i.test(this.target) && URL.canParse(this.target)) {
      header.set("Host", new URL(this.target).host);
    }
    return header;
  }

  async *readBody(): AsyncIterable<Uint8Array> {
    // Node discards an unread body once the response is over, and what is left would look whole.
    if (this.#outgoing.writableEnded) throw new Error("The response has ended.");
    if (awaitingContinue.delete(this.#incoming) && !this.#outgoing.headersSent) {
      this.#outgoing.writeContinue();
    }
    try {
      yield* this.#incoming.iterator({ destroyOnReturn: false });
    } finally {
      // Discards what is left, so that the next request on the connection starts in step.
      this.#incoming.resume();
    }
  }

  start(status: number, header: Header): void {
    const outgoing = this.#outgoing;
    // Nobody can tell where the next request starts, if this one's framing is in doubt.
    if (status === 400 && this.malformed) header.set("Connection", "close");
    if (this.#uploading) outgoing.once("finish", () => this.#linger());
    // Node garbles a non-ASCII `Content-Disposition` that comes after `Content-Length`.
    if (header.has("Content-Disposition") && header.has("Content-Length")) {
      header.set("Content-Length", header.get("Content-Length"));
    }
    if (outgoing.getHeaderNames().length === 0) {
      outgoing.writeHead(status, header.lines.map(valueToWire));
      return;
    }
    // The server that mounts us set headers, and `writeHead` would then keep one line per name.
    for (const [name] of header) if (!/^set-cookie$/i.test(name)) outgoing.removeHeader(name);
    for (const [name, value] of header) outgoing.appendHeader(name, toWire(value));
    outgoing.writeHead(status);
  }

  async write(chunk: Uint8Array): Promise<void> {
    const { signal } = this;
    if (signal.aborted || this.#outgoing.write(chunk)) return;
    // All waiting writes share one promise, since an app that forgets `await` makes thousands.
    this.#drained ??= new Promise<void>((resolve) => {
      const go = (): void => {
        this.#drained = undefined;
        this.#outgoing.off("drain", go);
        signal.removeEventListener("abort", go);
        resolve();
      };
      this.#outgoing.on("drain", go);
      signal.addEventListener("abort", go);
    });
    await this.#drained;
  }

  end(last?: string | Uint8Array): void {
    // Node encodes the header along with a string body, and only Latin-1 keeps the header's bytes.
    if (typeof last !== "string") this.#outgoing.end(last);
    else if (isAscii(last)) this.#outgoing.end(last, "latin1");
    else this.#outgoing.end(Buffer.from(last));
  }

  abort(): void {
    // Node flushes writes on the next tick. Waiting lets the client see how far the response got.
    setImmediate(() => this.#outgoing.destroy());
  }

  /** Node marks even a request with no body as complete only after its handler has started. */
  get #uploading(): boolean {
    const { complete, headers } = this.#incoming;
    return !complete && (this.declaredLength > 0 || headers["transfer-encoding"] !== undefined);
  }

  /**
   * Ends an endless upload after a delay, since a reset can make the client lose the response (RFC
   * 9112 section 9.6).
   */
  #linger(): void {
    const incoming = this.#incoming;
    if (incoming.complete) return;
    const timer = setTimeout(() => incoming.complete || incoming.socket.destroy(), LINGER_MS);
    timer.unref();
    incoming.once("close", () => clearTimeout(timer));
  }

  /**
   * Watches the socket, since a response that is queued behind a pipelined one gets no `close`
   * event.
   */
  #watchClient(): AbortSignal {
    const { socket } = this.#incoming;
    if (this.#outgoing.writableFinished) return new AbortController().signal;
    if (socket.destroyed) return AbortSignal.abort();
    const client = new AbortController();
    const left = (): void => client.abort();
    socket.setMaxListeners(0).once("close", left);
    this.#outgoing.once("finish", () => socket.destroyed || socket.off("close", left));
    return client.signal;
  }
}
