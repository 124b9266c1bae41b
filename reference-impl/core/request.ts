import { parseCookie } from "cookie";
import { toBytes } from "./bytes.ts";
import { guardPromise } from "./guard-promise.ts";
import type { Header } from "./header.ts";
import { collect, RequestError } from "./request-body.ts";
import { parseQuery, RequestURL } from "./request-url.ts";
import type { Transport } from "./transport.ts";

const JSON_TYPE = /^application\/json/i;
const FORM_TYPE = /^application\/x-www-form-urlencoded\s*(;|$)/i;

/** What the client sent. */
export class Request {
  readonly method: string;
  readonly url: RequestURL;
  /** The matched route's parameters, decoded. */
  params: Record<string, string> = {};
  /** @internal The status of a request that no handler may accept, or 0. */
  refusal = 0;
  readonly #transport: Transport;
  readonly #bodyLimit: number;
  #header: Header | undefined;
  #body: Promise<Uint8Array> | undefined;

  constructor(transport: Transport, bodyLimit: number) {
    this.#transport = transport;
    this.#bodyLimit = bodyLimit;
    this.method = transport.method;
    this.url = new RequestURL(transport.target);
    if (transport.malformed || this.url.malformed) this.refusal = 400;
    else if (transport.declaredLength > bodyLimit) this.refusal = 413;
  }

  get header(): Header {
    this.#header ??= this.#transport.readHeader();
    return this.#header;
  }

  get host(): string {
    return this.header.get("Host");
  }

  get proto(): string {
    return this.#transport.proto;
  }

  /** The peer, as `127.0.0.1:51234` or `[::1]:51234`. */
  get remoteAddr(): string {
    return this.#transport.remoteAddr;
  }

  cookie(name: string): string | undefined {
    return parseCookie(this.header.values("Cookie").join("; "))[name];
  }

  /** The whole body. It is read once, so any number of handlers can ask for it. */
  bytes(): Promise<Uint8Array> {
    return guardPromise(this.#bytes());
  }

  /** The body as UTF-8, without a byte-order mark. */
  text(): Promise<string> {
    return guardPromise(this.#text());
  }

  /** Decodes a JSON body. If it cannot, it throws a `RequestError`, and the client gets 406. */
  json(): Promise<unknown> {
    return guardPromise(this.#json());
  }

  /** The fields of a URL-encoded body. Any other body has none. */
  postForm(): Promise<URLSearchParams> {
    const isForm = FORM_TYPE.test(this.header.get("Content-Type"));
    return guardPromise((isForm ? this.#text() : Promise.resolve("")).then(parseQuery));
  }

  /** Replaces the body that later handlers read. */
  setBody(body: string | Uint8Array): void {
    const bytes = toBytes(body);
    this.#body = Promise.resolve(bytes);
    this.header.del("Transfer-Encoding");
    this.header.set("Content-Length", String(bytes.length));
  }

  #bytes(): Promise<Uint8Array> {
    this.#body ??= collect(this.#transport.readBody(), this.#bodyLimit).catch(
      (error: RequestError) => {
        this.refusal = error.status;
        throw error;
      },
    );
    return this.#body;
  }

  async #text(): Promise<string> {
    return new TextDecoder().decode(await this.#bytes());
  }

  async #json(): Promise<unknown> {
    if (!JSON_TYPE.test(this.header.get("Content-Type"))) {
      throw new RequestError(406, "The content type is not application/json.");
    }
    const text = await this.#text();
    try {
      return JSON.parse(text);
    } catch (cause) {
      throw new RequestError(406, "The body is not valid JSON.", cause);
    }
  }
}
