import type { Header } from "./header.ts";
import { forbidsBody } from "./status.ts";
import type { Transport } from "./transport.ts";

const utf8 = new TextEncoder();

/** Sends a response as it is made, as Go's `http.ResponseWriter` does. */
export class Writer {
  /** The status that was sent, or 0 while the response has not started. */
  status = 0;
  /** Body bytes sent so far. */
  written = 0;
  readonly #transport: Transport;
  readonly #header: Header;
  #ended = false;

  constructor(transport: Transport, header: Header) {
    this.#transport = transport;
    this.#header = header;
  }

  /** @internal */
  get signal(): AbortSignal {
    return this.#transport.signal;
  }

  /** Sends the status and `res.header`. Only the first call counts. */
  writeHeader(status: number): void {
    if (this.status) return;
    if (!Number.isInteger(status) || status < 200 || status > 999) {
      throw new RangeError(`A response's status is a whole number from 200 to 999, not ${status}.`);
    }
    this.#transport.start(status, this.#header);
    this.status = status;
  }

  /** Resolves when the client can take more. */
  async write(chunk: string | Uint8Array): Promise<void> {
    this.writeHeader(200);
    if (this.#ended || !this.#carriesBody) return;
    const bytes = typeof chunk === "string" ? utf8.encode(chunk) : chunk;
    if (this.written + bytes.length > this.#declared) throw this.#wrongLength("more");
    this.written += bytes.length;
    await this.#transport.write(bytes);
  }

  /** @internal Sends a whole response at once, with its exact length. */
  send(status: number, body: string | Uint8Array): void {
    const length = byteLength(body);
    this.#header.del("Transfer-Encoding");
    this.#header.set("Content-Length", String(length));
    this.writeHeader(status);
    if (this.#carriesBody) this.written = length;
    this.end(this.#carriesBody ? body : undefined);
  }

  /** @internal */
  end(last?: string | Uint8Array): void {
    if (this.#ended) return;
    this.writeHeader(200);
    if (last === undefined && this.#carriesBody && this.written < this.#declared) {
      throw this.#wrongLength(`only ${this.written}`);
    }
    this.#ended = true;
    this.#transport.end(last);
  }

  /** @internal */
  abort(): void {
    if (this.#ended) return;
    this.#ended = true;
    this.#transport.abort();
  }

  get #carriesBody(): boolean {
    return this.#transport.method !== "HEAD" && !forbidsBody(this.status);
  }

  /** The app's own `Content-Length`. Without one it is NaN, which nothing is above or below. */
  get #declared(): number {
    return Number.parseInt(this.#header.get("Content-Length"), 10);
  }

  /** Such a body would stall the client, or be read as the start of the next response. */
  #wrongLength(actual: string): RangeError {
    return new RangeError(`Content-Length is ${this.#declared} bytes, but the body has ${actual}.`);
  }
}

function byteLength(body: string | Uint8Array): number {
  if (typeof body !== "string") return body.length;
  return globalThis.Buffer ? Buffer.byteLength(body) : utf8.encode(body).length;
}
