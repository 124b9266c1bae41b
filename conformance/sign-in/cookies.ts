import { CookieJar } from "tough-cookie";
import { type Field, valuesOf } from "../model/exchange.ts";

/** The cookies of one visitor to one server. */
export class Cookies {
  readonly #jar = new CookieJar(undefined, { rejectPublicSuffixes: false, looseMode: true });

  /** Keeps what a response to `url` sets. As in a browser, a malformed cookie is dropped. */
  store(url: URL, responseHeaders: readonly Field[]): void {
    for (const line of valuesOf(responseHeaders, "Set-Cookie"))
      this.#jar.setCookieSync(line, asSecure(url), { ignoreError: true });
  }

  /** The names and values that go to `url`, or with `allPaths` to any path of its server. */
  at(url: URL, allPaths = false): Field[] {
    return this.#jar
      .getCookiesSync(asSecure(url), { allPaths })
      .map(({ key, value }) => [key, value]);
  }
}

/** The value of a `Cookie` header. */
export function cookieHeader(cookies: readonly Field[]): string {
  return cookies.map(([name, value]) => (name ? `${name}=${value}` : value)).join("; ");
}

/** An app that sits behind TLS in production marks its cookies `Secure`, and is tested without it. */
function asSecure({ host, pathname }: URL): string {
  return `https://${host}${pathname}`;
}
