import type { Difference } from "../../model/check.ts";
import { headerValue, withHeaders } from "../../model/exchange.ts";
import { mapInParallel } from "../../plan/parallel.ts";
import type { ProbeClient, ProbeRequest, ProbeResponse } from "../client/client.ts";
import { unlessLimited } from "../client/responses.ts";
import { originBlock } from "./fetch.ts";

/** Only ever the value of a header. Nothing is sent there. */
export const STRANGER = "https://vox-conformance.invalid";

/** Sends requests as a script on a page at `origin` would. */
export class Cors {
  readonly #client: ProbeClient;
  readonly origin: string;

  constructor(client: ProbeClient, origin: string) {
    this.#client = client;
    this.origin = originOf(origin);
  }

  /** A 429 skips the check. */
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

  /** Sends the requests, `jobs` at a time, and gives the responses that came. */
  async sendAll(
    requests: readonly ProbeRequest[],
    jobs: number | undefined,
    origin = this.origin,
  ): Promise<ProbeResponse[]> {
    const responses = await mapInParallel(requests, jobs ?? 1, (each) => this.send(each, origin));
    return responses.filter((response) => response !== undefined);
  }

  /** The answers to requests from the origin, preflights apart. */
  seen(): ProbeResponse[] {
    return this.#client.seen.filter(
      ({ request: { headers = [], method } }) =>
        method !== "OPTIONS" && headerValue(headers, "Origin") === this.origin,
    );
  }

  /** Whether a page at the origin could read the response, had it sent no cookie. */
  allows({ headers }: ProbeResponse): boolean {
    return !originBlock(headers, { origin: this.origin, withCookies: false });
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
  return !originBlock(headers, { origin, withCookies: true });
}

/** The origin as a browser would write it. */
function originOf(typed: string): string {
  const web = /^https?:/i.test(typed) ? URL.parse(typed) : null;
  return web?.origin ?? typed.replace(/\/$/, "");
}
