import { setTimeout as sleep } from "node:timers/promises";
import { headerValue } from "../../model/exchange.ts";
import type { Head } from "../../send/wire/head.ts";

/** The longest `Retry-After` that is waited out, and the most that a run waits in all. */
export const WAIT_LIMITS = { onceMs: 10_000, inAllMs: 60_000 };

/** A server that says 0 would otherwise be asked again and again without a pause. */
const LEAST_WAIT_MS = 250;

/** Waits when a 429 says for how long. Requests that wait at the same time share the cost. */
export class RateLimit {
  #resumeAt = 0;
  #waitedMs = 0;

  /** Whether the response is a 429 whose wait is within the limits. If so, the wait is over. */
  async waitOut({ status, headers }: Head): Promise<boolean> {
    const value = status === 429 && headerValue(headers, "Retry-After");
    if (!value) return false;
    // RFC 9110 section 10.2.3: seconds or a date. The server's own clock is the one that counts.
    const serverNow = Date.parse(headerValue(headers, "Date") ?? "") || Date.now();
    const asked = /^[\d.]+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - serverNow;
    const [now, ms] = [performance.now(), Math.max(asked, LEAST_WAIT_MS)];
    const addedMs = Math.max(0, now + ms - Math.max(now, this.#resumeAt));
    if (!(ms <= WAIT_LIMITS.onceMs && this.#waitedMs + addedMs <= WAIT_LIMITS.inAllMs))
      return false;
    this.#waitedMs += addedMs;
    this.#resumeAt = Math.max(this.#resumeAt, now + ms);
    await sleep(ms);
    return true;
  }
}
