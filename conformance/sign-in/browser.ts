import {
  bodyText,
  type Field,
  headerValue,
  type ReceivedResponse,
  withHeaders,
} from "../model/exchange.ts";
import { Client } from "../send/client.ts";
import type { Target } from "../send/target.ts";
import { asShown } from "../send/unpack.ts";
import { Cookies, cookieHeader } from "./cookies.ts";

export interface Page extends ReceivedResponse {
  url: URL;
  method: string;
  text: string;
  /** Where it redirects to, if it does. */
  location: URL | undefined;
}

interface RequestOptions {
  method?: string;
  headers?: Field[];
  body?: string;
}

const MAX_REDIRECTS = 10;
const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])$/;

/** Visits the server under test with cookies of its own. It can reach no other host. */
export class Browser {
  readonly #target: Target;
  readonly #client: Client;
  readonly #cookies = new Cookies();
  readonly #onCookie: (cookie: Field) => void;
  /** The server under the name that it knows itself by. */
  readonly #home: URL;

  constructor(target: Target, onCookie: (cookie: Field) => void = () => {}) {
    this.#target = target;
    this.#onCookie = onCookie;
    this.#client = new Client({ ...target, prefix: "", headers: [] });
    const origin = new URL(target.origin);
    const host = headerValue(target.headers, "Host");
    this.#home = (host && URL.parse(`${origin.protocol}//${host}`)) || origin;
  }

  /** The address of a path that the user gave. */
  urlOf(path: string): URL {
    return new URL(this.#home.origin + this.#target.prefix + path);
  }

  isOnServer(url: URL): boolean {
    const place = ({ protocol, hostname, port }: URL): string =>
      [protocol, hostname.replace(LOOPBACK, "localhost"), port].join();
    return [this.#home, new URL(this.#target.origin)].map(place).includes(place(url));
  }

  /** Every cookie that it holds, whatever its path. */
  cookies(): Field[] {
    return this.#cookies.at(this.#home, true);
  }

  /** Sends one request to the server, for the path and query of `address`. */
  async send(
    address: URL,
    { method = "GET", headers = [], body = "" }: RequestOptions = {},
  ): Promise<Page> {
    const target = address.pathname + address.search;
    const url = new URL(this.#home.origin + target);
    const usual = withHeaders([["Accept", "text/html, */*;q=0.8"]], headers);
    const all = withCookies(withHeaders(this.#target.headers, usual), this.#cookies.at(url));
    const response = asShown(await this.#client.send({ method, target, headers: all, body }));
    this.#cookies.store(url, response.headers);
    for (const cookie of this.cookies()) this.#onCookie(cookie);
    return {
      ...response,
      url,
      method,
      text: bodyText(response),
      location: locationOf(response, url),
    };
  }

  /** Follows redirects by GET, and stops at one that leaves the server. */
  async follow(first: Page): Promise<Page> {
    let page = first;
    for (
      let left = MAX_REDIRECTS;
      left > 0 && page.location && this.isOnServer(page.location);
      left--
    )
      page = await this.send(page.location);
    return page;
  }

  close(): void {
    this.#client.close();
  }
}

/** `headers`, with `cookies` added to any that they hold. */
export function withCookies(headers: readonly Field[], cookies: readonly Field[]): Field[] {
  if (cookies.length === 0) return [...headers];
  const given = (headerValue(headers, "Cookie")?.split(/; */) ?? []).filter(
    (pair) => !cookies.some(([name]) => pair.startsWith(`${name}=`)),
  );
  return withHeaders(headers, [["Cookie", [...given, cookieHeader(cookies)].join("; ")]]);
}

function locationOf({ status, headers }: ReceivedResponse, url: URL): URL | undefined {
  const location = status >= 300 && status < 400 && headerValue(headers, "Location");
  return (location && URL.parse(location, url.href)) || undefined;
}
