import type { Failure } from "../../model/check.ts";
import { type Field, type ReceivedResponse, valuesOf } from "../../model/exchange.ts";
import { redactor, suggestsSecret } from "../../report/secrets.ts";
import type { Entry } from "../written/piece.ts";
import { fillPlaceholders, lookUp } from "../written/placeholders.ts";

/** Hiding `theme=dark` or `id=7` would spoil a report and protect nothing. */
const SHORTEST_SECRET = 8;

/** The tokens and cookies that the server issues and the requests of one page send back. */
export class IssuedSecrets {
  readonly values = new Set<string>();
  readonly #entries: readonly Entry[];
  #credentials: string[] | undefined;

  constructor(entries: readonly Entry[]) {
    this.#entries = entries;
  }

  addCookies({ headers }: ReceivedResponse): void {
    for (const line of valuesOf(headers, "Set-Cookie")) this.#add(/=([^;]*)/.exec(line)?.[1] ?? "");
  }

  /** What the server gave under `key`, in place of a sample on the page. */
  addSample(key: string, sample: string, real: string): void {
    if (real === sample || real.length < SHORTEST_SECRET) return;
    const words = (text: string): string[] => text.split(/[\s:;,]|=(?!=|$)/);
    if (suggestsSecret(key) || this.#credentialsOnPage().flatMap(words).includes(sample))
      this.#add(real);
  }

  /** What `<any as name>` has matched. */
  addCaptures(captures: ReadonlyMap<string, string>): void {
    if (captures.size === 0) return;
    for (const [name, value] of captures) if (suggestsSecret(name)) this.#add(value);
    for (const text of this.#credentialsOnPage())
      fillPlaceholders(text, "header", (name) => void this.#add(lookUp(name, captures) ?? ""));
  }

  hideIn(failure: Failure): void {
    if (this.values.size === 0) return;
    const redact = redactor(Array.from(this.values, (value): Field => ["token", value]));
    for (const key of ["message", "request", "curl", "hint", "cause"] as const) {
      const text = failure[key];
      if (text) failure[key] = redact(text);
    }
    failure.differences = failure.differences.map((one) => ({
      ...one,
      where: redact(one.where),
      expected: redact(one.expected),
      actual: redact(one.actual),
    }));
    if (failure.marker) failure.marker.text = redact(failure.marker.text);
  }

  #add(value: string): void {
    if (value.length >= SHORTEST_SECRET) this.values.add(value);
  }

  #credentialsOnPage(): string[] {
    this.#credentials ??= [
      ...new Set(
        this.#entries.flatMap(({ request }) => {
          if (!request) return [];
          const fields = [...request.headers, ...new URLSearchParams(request.target.split("?")[1])];
          const named = fields.flatMap(([name, value]) => (suggestsSecret(name) ? value : []));
          return request.user ? [request.user, ...named] : named;
        }),
      ),
    ];
    return this.#credentials;
  }
}
