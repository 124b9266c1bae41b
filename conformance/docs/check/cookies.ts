import type { CookieJar } from "tough-cookie";
import {
  type HttpRequest,
  headerValue,
  type ReceivedResponse,
  valuesOf,
  withHeaders,
} from "../../model/exchange.ts";
import { type Target, urlOf } from "../../send/target.ts";

/** The cookies of one command. The library loads only once a server sets one. */
export class Cookies {
  readonly #url: string;
  #jar: CookieJar | undefined;

  constructor(target: Target, earlier?: Cookies) {
    this.#url = urlOf(target);
    if (earlier) this.#jar = earlier.#jar?.cloneSync();
  }

  addTo(request: HttpRequest): HttpRequest {
    const kept = this.#jar?.getCookieStringSync(this.#url + request.target);
    if (!kept) return request;
    const cookie = [kept, headerValue(request.headers, "Cookie")].filter(Boolean).join("; ");
    return { ...request, headers: withHeaders(request.headers, [["Cookie", cookie]]) };
  }

  async keep(request: HttpRequest, { headers }: ReceivedResponse): Promise<void> {
    for (const line of valuesOf(headers, "Set-Cookie")) {
      this.#jar ??= new (await import("tough-cookie")).CookieJar();
      this.#jar.setCookieSync(line, this.#url + request.target, { ignoreError: true });
    }
  }
}
