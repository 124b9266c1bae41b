import { exceedsRoundTrip } from "../../compare/duration.ts";
import type { Reading } from "./reading.ts";

export interface Sample {
  roundTripMs: number;
  reading?: Reading | undefined;
}

export interface Coverage {
  verdict: "covered" | "missed" | "not-slow" | "unclear";
  /** How much longer the slow path takes than the fast one, at the least. */
  extraMs: number;
}

/** A difference under this is lost in the noise of a network and a scheduler. */
export const MEASURABLE_MS = 20;

/** One tick of the coarsest clock in common use, that of Windows. */
const TICK_MS = 16;
const COVERED_SHARE = 0.75;
const MISSED_SHARE = 0.6;

/** The ways of reading these samples in which the server took no longer than its client waited. */
export function possibleUnits(samples: Sample[]): (keyof Reading)[] {
  const units = new Set(samples.flatMap(({ reading }) => Object.keys(reading ?? {})));
  return ([...units] as (keyof Reading)[]).filter((unit) => {
    const exceeding = (slackMs: number): boolean[] =>
      samples.flatMap(({ reading, roundTripMs }) => {
        const duration = reading?.[unit];
        return duration ? [exceedsRoundTrip(duration, roundTripMs + slackMs)] : [];
      });
    // A coarse clock overstates one request now and then, but not every one.
    const always = exceeding(0).length > 1 && exceeding(0).every(Boolean);
    return !always && !exceeding(TICK_MS).some(Boolean);
  });
}

/**
 * Whether the header accounts for the time by which `slow` is slower than `fast`. Latency is in both
 * and cancels out. Load only ever adds time, so the best sample of `slow` is the truest, and to
 * fail, even that one must leave a gap that a typical sample of `fast` does not explain.
 */
export function judgeCoverage(slow: Sample[], fast: Sample[]): Coverage {
  const fastTrips = fast.map(({ roundTripMs }) => roundTripMs).sort((one, other) => one - other);
  const latencyMs = fastTrips[0] as number;
  const typicalMs = fastTrips[Math.floor(fastTrips.length / 2)] as number;
  const bestMs = Math.min(...slow.map(({ roundTripMs }) => roundTripMs));
  const extraMs = bestMs - latencyMs;

  const onSlow = possibleUnits(slow);
  const onFast = fast.some(({ reading }) => reading) ? possibleUnits(fast) : onSlow;
  const units = onSlow.filter((unit) => unit === "stated" || onFast.includes(unit));
  const reportedMs = Math.max(
    0,
    ...slow.flatMap(({ reading }) => units.map((unit) => reading?.[unit]?.ms ?? 0)),
  );

  // A handler that answers every path leaves nothing fast to compare with, and then needs nothing.
  const accountsFor = (ms: number): boolean =>
    ms >= MEASURABLE_MS && reportedMs >= ms * COVERED_SHARE;
  if (accountsFor(extraMs) || accountsFor(bestMs)) return { verdict: "covered", extraMs };
  const surelyMs = bestMs - typicalMs;
  if (surelyMs < MEASURABLE_MS) return { verdict: "not-slow", extraMs };
  return { verdict: reportedMs < surelyMs * MISSED_SHARE ? "missed" : "unclear", extraMs };
}
