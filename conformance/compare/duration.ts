export interface Duration {
  ms: number;
  /** How far rounding alone can have raised it: one step of its last digit, and 1 ms at most. */
  roundingMs: number;
}

const UNIT_MS: Record<string, number> = {
  ns: 1e-6,
  us: 1e-3,
  µs: 1e-3,
  μs: 1e-3,
  ms: 1,
  s: 1000,
  m: 60_000,
  h: 3_600_000,
};
const PART = /(\d+)(?:\.(\d+))?(ns|us|µs|μs|ms|s|m|h)/gy;

/** Reads a Go duration such as `50.3ms` or `1m2s`. */
export function parseDuration(text: string): Duration | undefined {
  let ms = 0;
  let roundingMs = 0;
  let length = 0;
  for (const [part, whole, fraction = "", unit = ""] of text.matchAll(PART)) {
    const scale = UNIT_MS[unit] as number;
    ms += Number(`${whole}.${fraction}0`) * scale;
    roundingMs = Math.min(1, scale / 10 ** fraction.length);
    length += part.length;
  }
  return length > 0 && length === text.length ? { ms, roundingMs } : undefined;
}

/** No server can have spent longer on a request than its client waited. */
export function exceedsRoundTrip(duration: Duration, roundTripMs: number): boolean {
  return duration.ms - duration.roundingMs > roundTripMs;
}
