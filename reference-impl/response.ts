import { type SetCookie, stringifySetCookie } from "cookie";
import escapeHtml from "escape-html";
import { Header } from "./header.ts";
import { resolveLocation } from "./location.ts";
import type { Request } from "./request.ts";
import { statusText } from "./status.ts";
import type { Transport } from "./transport.ts";
import { Writer } from "./writer.ts";

export type Cookie = SetCookie;

/** What the client will get. Nothing is sent until the chain has unwound to `respond`. */
export class Response {
  /** A string, bytes, a stream, an error, or any other value as JSON. `undefined` is no body. */
  body: unknown;
  /** While 0, the body decides: 404 without one, 500 for an error, otherwise 200. */
  status = 0;
  readonly header = new Header();
  /** Set this to answer through `writer` yourself. */
  dontRespond = false;
  readonly writer: Writer;
  readonly #req: Request;

  constructor(transport: Transport, req: Request) {
    this.writer = new Writer(transport, this.header);
    this.#req = req;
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
}
