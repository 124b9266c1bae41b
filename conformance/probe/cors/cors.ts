import type { Difference } from "../../model/check.ts";
import { headerValue, withHeaders } from "../../model/exchange.ts";
import type { ProbeClient, ProbeRequest, ProbeResponse } from "../client/client.ts";
import { unlessLimited } from "../client/responses.ts";

export const ALLOW_ORIGIN = "Access-Control-Allow-Origin";
export const ALLOW_CREDENTIALS = "Access-Control-Allow-Credentials";

/** Only ever the value of a header. Nothing is sent there. */
export const STRANGER = "https://vox-conformance.invalid";

/** Asks as a script on a page at `origin` does, and judges as its browser would (Fetch, section 3.2). */
export class Cors {
  readonly #client: ProbeClient;
  readonly origin: string;

  constructor(client: ProbeClient, origin: string) {
    this.#client = client;
    this.origin = originOf(origin);
  }

  async send(request: ProbeRequest, origin = this.origin): Promise<ProbeResponse | undefined> {
    const headers = withHeaders(request.headers ?? this.#client.target.headers, [
      ["Origin", origin],
    ]);
    const response = await this.#client.sendOnce({
      ...request,
      headers,
      ...(origin !== this.origin && { synthetic: true }),
    });
    return response && unlessLimited(response);
  }

  /** The answers to requests from the origin, preflights apart. */
  seen(): ProbeResponse[] {
    return this.#client.seen.filter(
      ({ request: { headers = [], method } }) =>
        method !== "OPTIONS" && headerValue(headers, "Origin") === this.origin,
    );
  }

  allows(response: ProbeResponse | undefined): boolean {
    return [this.origin, "*"].includes(headerValue(response?.headers ?? [], ALLOW_ORIGIN) ?? "");
  }
}

export function headerDifference(
  { headers }: ProbeResponse,
  name: string,
  expected: string,
): Difference {
  const actual = headerValue(headers, name);
  return {
    where: `header ${name}`,
    expected,
    actual: actual ?? "no such header",
    ...(actual === undefined && { described: "actual" }),
  };
}

export function takesCookies({ headers }: ProbeResponse, origin: string): boolean {
  return (
    headerValue(headers, ALLOW_ORIGIN) === origin &&
    headerValue(headers, ALLOW_CREDENTIALS) === "true"
  );
}

/** The origin as a browser would write it. */
function originOf(typed: string): string {
  const web = /^https?:/i.test(typed) ? URL.parse(typed) : null;
  return web?.origin ?? typed.replace(/\/$/, "");
}
