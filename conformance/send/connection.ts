import type { Socket } from "node:net";
// The package's entry also loads fetch, WebSocket, caches and mocks, which takes longer than a run.
import Client from "undici/lib/dispatcher/client.js";
import {
  type Field,
  type HttpRequest,
  headerValue,
  type ReceivedResponse,
} from "../model/exchange.ts";
import { startDeadline } from "./deadline.ts";
import { decodeHeader, encodeHeader } from "./header-bytes.ts";
import { explain, headTooLarge, NoAnswer, otherProtocol, timedOut, tooLarge } from "./no-answer.ts";
import { openSocket, wasReset } from "./socket.ts";
import { MAX_HEAD_BYTES, MAX_RESPONSE_BYTES, type Target } from "./target.ts";

const INTERIM = /^HTTP\/1\.\d 1(?!01)\d\d/;
const STATUS_END = "HTTP/1.1 200".length;
const HEAD_END = /\n\r?\n/;
const NOTHING = Buffer.alloc(0);

/** Sends one request at a time through undici, and reads RFC 9112 rightly where undici does not. */
export class Connection {
  /** False once undici has given up on the socket, although the response was sound. */
  reusable = true;
  readonly #target: Target;
  readonly #undici: Client;
  #socket: Socket | undefined;
  /** What has arrived, until it holds the whole head of a final response. */
  #opening: Buffer | undefined;
  #fail: (error: unknown) => void = () => {};

  constructor(target: Target) {
    this.#target = target;
    this.#undici = new Client(target.origin, {
      headersTimeout: 0,
      bodyTimeout: 0,
      maxHeaderSize: MAX_HEAD_BYTES,
      connect: (_options, done) => {
        openSocket(target).then(
          (socket) => {
            this.#socket = socket.on("readable", () => this.#readOpening(socket));
            done(null, socket);
          },
          (error: Error) => done(error, null),
        );
      },
    });
  }

  /** Collects the response, within the time and size limits. Follows nothing. */
  send(request: HttpRequest): Promise<ReceivedResponse> {
    const target = this.#target;
    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = [];
      let size = 0;
      let status = 0;
      let headers: Field[] = [];
      let sentAt = performance.now();

      const received = (): ReceivedResponse => ({
        status,
        headers,
        body: Buffer.concat(chunks),
        roundTripMs: performance.now() - sentAt,
      });
      const cancelDeadline = startDeadline(target.timeoutMs, () => {
        const error = timedOut(target, status > 0);
        if (status > 0) error.partial = received();
        fail(error);
      });
      const fail = (error: unknown): void => {
        cancelDeadline();
        reject(explain(error, target));
      };
      const finish = (): void => {
        cancelDeadline();
        resolve(received());
      };
      this.#fail = fail;

      this.#undici.dispatch(
        {
          method: request.method,
          path: request.target,
          headers: request.headers.flatMap(([name, value]) => [name, encodeHeader(value)]),
          body: request.body === "" ? null : Buffer.from(request.body),
        },
        {
          onConnect: () => {
            sentAt = performance.now();
            this.#opening = NOTHING;
          },
          onHeaders: (code, raw) => {
            if (code < 200) return true;
            status = code;
            headers = toFields(raw);
            // Section 6.3: these end with their header. undici takes the length for a lost body.
            if ((code === 204 || code === 304) && Number(headerValue(headers, "Content-Length"))) {
              this.reusable = false;
              finish();
            }
            return true;
          },
          onData: (chunk) => {
            size += chunk.length;
            if (size > MAX_RESPONSE_BYTES) fail(tooLarge());
            else chunks.push(chunk);
            return size <= MAX_RESPONSE_BYTES;
          },
          // Section 8: only a clean close ends a body that has no length. undici accepts a reset.
          onComplete: () =>
            this.#socket && wasReset(this.#socket) ? fail(cutByReset()) : finish(),
          onError: fail,
        },
      );
    });
  }

  close(): void {
    this.#undici.destroy(null, () => {});
  }

  /**
   * Sees the start of each answer before undici does, and drops interim responses. A client must
   * accept them unasked (RFC 9110 section 15.2), and undici hangs up at `100 Continue`.
   */
  #readOpening(socket: Socket): void {
    const chunk: Buffer | null = this.#opening ? socket.read() : null;
    if (!this.#opening || !chunk) return;
    let bytes = this.#opening.length === 0 ? chunk : Buffer.concat([this.#opening, chunk]);
    const start = (): string => bytes.toString("latin1", 0, STATUS_END);
    while (INTERIM.test(start()) && bytes.includes("\r\n\r\n")) {
      bytes = bytes.subarray(bytes.indexOf("\r\n\r\n") + 4);
    }
    const isHttp = "HTTP/".startsWith(start().slice(0, 5));
    const headEnd = bytes.toString("latin1", 0, MAX_HEAD_BYTES).search(HEAD_END);
    if ((isHttp && headEnd < 0) || INTERIM.test(start())) {
      this.#opening = bytes;
      if (bytes.length > MAX_HEAD_BYTES) this.#fail(headTooLarge());
      return;
    }
    this.#opening = undefined;
    const head = bytes.toString("latin1", 0, isHttp ? headEnd : 0);
    const fault = otherProtocol(bytes) ?? badLength(head);
    if (fault) this.#fail(fault);
    // A tab may surround a header's value (RFC 9110 section 5.5), but undici takes it for part of one.
    if (head.includes("\t")) {
      const spaced = head.replace(/^(content-length|transfer-encoding):.*/gim, (line) =>
        line.replaceAll("\t", " "),
      );
      bytes.write(spaced, "latin1");
    }
    socket.unshift(bytes);
  }
}

/** undici refuses these too, but reports a connection that closed early. */
function badLength(head: string): NoAnswer | undefined {
  const values = head.match(/(?<=^content-length:).*/gim)?.map((value) => value.trim());
  if (!values || /^\d+$/.test(values.join())) return undefined;
  const shown = JSON.stringify(values.join(", "));
  return new NoAnswer(
    "garbage",
    `The answer is not valid HTTP/1.1: Content-Length ${shown} is not one number.`,
  );
}

function cutByReset(): NoAnswer {
  return new NoAnswer(
    "closed",
    "The server reset the connection in a body that has neither a Content-Length nor chunks.",
  );
}

function toFields(raw: Buffer[]): Field[] {
  const fields: Field[] = [];
  for (let at = 0; at + 1 < raw.length; at += 2) {
    fields.push([String(raw[at]), decodeHeader(raw[at + 1] as Buffer).trim()]);
  }
  return fields;
}
