import { byteLength, toBytes } from "./bytes.ts";
import { guardPromise } from "./guard-promise.ts";
import type { Header } from "./header.ts";
import { forbidsBody } from "./status.ts";
import type { Transport } from "./transport.ts";

/** A write has nowhere to go. Left uncaught, it ends the handler, and is no error of the app's. */
export class ClosedError extends Error {
  override readonly name = "AbortError";
}

/** How much may wait for a client, in writes that the app did not await. */
const MAX_BACKLOG = 64 * 1024 * 1024;
/** Roughly what a waiting write holds in memory beside its bytes. */
const WRITE_OVERHEAD = 512;

/** Sends a response as it is made, as Go's `http.ResponseWriter` does. */
export class Writer {
  /** The status that was sent, or 0 while the response has not started. */
  status = 0;
  /** Body bytes sent so far. */
  written = 0;
  /** @internal Called with the status as it is sent. */
  onStart: ((status: number) => void) | undefined;
  /** @internal The app's first misuse. It fails the response even if the app never saw it. */
  fault: unknown;
  readonly #transport: Transport;
  readonly #header: Header;
  readonly #report: (error: unknown) => void;
  #stop: AbortController | undefined;
  /** The app's own `Content-Length`. Without one it is NaN, so every comparison with it is false. */
  #declared = Number.NaN;
  #backlog = 0;
  #ended = false;

  constructor(transport: Transport, header: Header, report: (error: unknown) => void) {
    this.#transport = transport;
    this.#header = header;
    this.#report = report;
  }

  /** @internal */
  get signal(): AbortSignal {
    return this.#stopper.signal;
  }

  /** Sends the status and `res.header`. Only the first call counts. */
  writeHeader(status: number): void {
    if (this.status || this.fault) return;
    try {
      this.start(status);
      // Node holds a header back until the first write.
      if (this.#carriesBody) void guardPromise(this.#transport.write(new Uint8Array()));
      else if (this.#transport.method === "HEAD") this.close();
    } catch (error) {
      // Not thrown, since the caller may be a timer, where that would end the process.
      this.#fail(error);
    }
  }

  /** Resolves when the client can take more. Rejects if the bytes have nowhere to go. */
  write(chunk: string | Uint8Array): Promise<void> {
    return guardPromise(this.#write(chunk));
  }

  async #write(chunk: unknown): Promise<void> {
    const bytes = this.#admit(chunk);
    this.written += bytes.length;
    this.#backlog += bytes.length + WRITE_OVERHEAD;
    await this.#transport.write(bytes);
    this.#backlog -= bytes.length + WRITE_OVERHEAD;
    if (this.#transport.signal.aborted) throw new ClosedError("The client has left.");
  }

  /** Gives the bytes of a write that may go out, and throws for any other. */
  #admit(chunk: unknown): Uint8Array {
    if (this.#ended && !this.signal.aborted) {
      this.#report(new Error("res.writer.write() came after the response had ended. Await it."));
      this.#stopper.abort();
    }
    if (this.fault) throw this.fault;
    try {
      const bytes = toBytes(chunk);
      this.start(200);
      if (!this.#carriesBody) this.close();
      if (!this.signal.aborted) {
        if (this.written + bytes.length > this.#declared) throw this.#wrongLength("more");
        if (this.#backlog <= MAX_BACKLOG) return bytes;
        throw new RangeError("Over 64 MiB are waiting for the client. Await res.writer.write().");
      }
    } catch (error) {
      this.#fail(error);
      throw error;
    }
    throw new ClosedError("The client has left, or the response takes no more bytes.");
  }

  /** @internal Sends a whole response at once, with its exact length. */
  send(status: number, body: string | Uint8Array): void {
    const length = byteLength(body);
    this.#header.del("Transfer-Encoding");
    this.#header.set("Content-Length", String(length));
    this.#sendHeader(status);
    if (this.#carriesBody) this.written = length;
    this.#finish(this.#carriesBody ? body : undefined);
  }

  /** @internal Starts a response whose body will come in pieces, or not at all. */
  start(status: number): void {
    if (this.status) return;
    const header = this.#header;
    // The transport does the framing, and a message may have only one (RFC 9112 section 6.2).
    if (header.has("Transfer-Encoding") || forbidsBody(status)) header.del("Content-Length");
    header.del("Transfer-Encoding");
    if (header.has("Content-Length")) {
      const length = header.values("Content-Length").join(", ");
      if (!/^\d+$/.test(length)) {
        throw new RangeError(`Content-Length is one number of bytes, not "${length}".`);
      }
      this.#declared = Number(length);
    }
    this.#sendHeader(status);
  }

  /** @internal */
  end(): void {
    if (this.fault) throw this.fault;
    this.start(200);
    if (!this.#carriesBody) this.#finish();
    else if (this.#transport.signal.aborted) this.abort();
    else if (this.written < this.#declared) throw this.#wrongLength(`only ${this.written}`);
    else this.#finish();
  }

  /**
   * @internal Ends a response that has no body, and aborts `signal` so that the app stops making
   * one.
   */
  close(): void {
    this.#finish();
    this.#stopper.abort();
  }

  /** @internal */
  abort(): void {
    if (this.#ended) return;
    this.#ended = true;
    this.#transport.abort();
    this.#stopper.abort();
  }

  /** @internal Whether `error` only says that the work was cancelled through `signal`. */
  cancelled(error: unknown): boolean {
    const reason: unknown = this.#stop?.signal.reason;
    if (reason === undefined || !(error instanceof Error)) return false;
    return error instanceof ClosedError || error === reason || error.cause === reason;
  }

  #sendHeader(status: number): void {
    if (!Number.isInteger(status) || status < 200 || status > 999) {
      throw new RangeError(`A response's status is a whole number from 200 to 999, not ${status}.`);
    }
    this.#transport.start(status, this.#header);
    this.status = status;
    this.onStart?.(status);
  }

  #finish(last?: string | Uint8Array): void {
    if (this.#ended) return;
    this.#ended = true;
    this.#transport.end(last);
  }

  #fail(error: unknown): void {
    this.fault = error;
    this.#stopper.abort();
  }

  /** Made on demand, since most requests never ask and a signal is slow to make. */
  get #stopper(): AbortController {
    if (this.#stop) return this.#stop;
    const stop = new AbortController();
    const { signal } = this.#transport;
    if (signal.aborted) stop.abort(signal.reason);
    else signal.addEventListener("abort", () => stop.abort(signal.reason));
    this.#stop = stop;
    return stop;
  }

  get #carriesBody(): boolean {
    return this.#transport.method !== "HEAD" && !forbidsBody(this.status);
  }

  /** Such a body would stall the client, or be read as the start of the next response. */
  #wrongLength(actual: string): RangeError {
    return new RangeError(`Content-Length is ${this.#declared} bytes, but the body has ${actual}.`);
  }
}
