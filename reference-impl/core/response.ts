import { type SetCookie, stringifySetCookie } from "cookie";
import escapeHtml from "escape-html";
import { Header } from "./header.ts";
import { resolveLocation } from "./location.ts";
import type { Request } from "./request.ts";
import { statusText } from "./status.ts";
import { holdErrors, isStream, pipe, release, type Stream } from "./stream.ts";
import type { Transport } from "./transport.ts";
import { Writer } from "./writer.ts";

export type Cookie = SetCookie;

/** What the client will get. Nothing is sent until the chain has unwound to `respond`. */
export class Response {
  /** While 0, the body decides: 404 without one, 500 for an error, otherwise 200. */
  status = 0;
  readonly header = new Header();
  /** Set this to answer through `writer` yourself. */
  dontRespond = false;
  readonly writer: Writer;
  readonly #req: Request;
  readonly #report: (error: unknown) => void;
  #body: unknown;
  /** Each stream that has been the body, until it is sent. */
  #unsent: Set<Stream> | undefined;

  constructor(transport: Transport, req: Request, report: (error: unknown) => void) {
    this.writer = new Writer(transport, this.header, report);
    this.#report = report;
    this.#req = req;
  }

  /** A string, bytes, a blob, a stream, an error, or a value as JSON. `undefined` is no body. */
  get body(): unknown {
    return this.#body;
  }

  set body(body: unknown) {
    if (isStream(body)) this.#unsent = (this.#unsent ?? new Set()).add(body);
    holdErrors(body);
    this.#body = body;
  }

  /** A relative `url` starts from the request's path. */
  redirect(url: string, status: number): void {
    const location = resolveLocation(url, this.#req.url.rawPath);
    this.status = status;
    this.header.set("Location", location);
    if (this.#req.method === "GET" || this.#req.method === "HEAD") {
      this.header.set("Content-Type", "text/html; charset=utf-8");
      this.body = `<a href="${escapeHtml(location)}">${statusText(status)}</a>.\n`;
    }
  }

  setCookie(cookie: Cookie): void {
    this.header.add("Set-Cookie", stringifySetCookie(cookie));
  }

  /** @internal */
  pipe(stream: Stream): Promise<void> {
    this.#unsent?.delete(stream);
    return pipe(stream, this.status, this.writer, this.#report);
  }

  /**
   * @internal Call it after the response has ended: a new body may read the stream that it
   * replaced.
   */
  releaseUnsent(): void {
    for (const stream of this.#unsent ?? []) release(stream).catch(this.#report);
  }
}
