import { exceedsRoundTrip } from "../../compare/duration.ts";
import type { Reading } from "./reading.ts";

export interface Sample {
  roundTripMs: number;
  reading?: Reading | undefined;
}

interface Coverage {
  verdict: "covered" | "missed" | "not-slow" | "unclear";
  /** How much longer the slow path takes than the fast one, at the least. */
  extraMs: number;
}

/** A difference under this is lost in the noise of a network and a scheduler. */
export const MEASURABLE_MS = 20;

/** One tick of the coarsest clock in common use, that of Windows. */
const TICK_MS = 16;
/** Shares of the extra time that may, and may not, be outside the timer. */
const HARMLESS_SHARE = 0.25;
const MISSED_SHARE = 0.4;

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
 * Whether the header accounts for the time by which `slow` is slower than `fast`. What counts is
 * the time outside the timer: latency is in both and cancels out. Load only ever adds time, so the
 * best sample of `slow` is the truest, and to fail, even that one must be worse than a typical fast
 * one.
 */
export function judgeCoverage(slow: Sample[], fast: Sample[]): Coverage {
  const trips = (samples: Sample[]): number[] => samples.map(({ roundTripMs }) => roundTripMs);
  const bestMs = Math.min(...trips(slow));
  const extraMs = bestMs - Math.min(...trips(fast));

  const onSlow = possibleUnits(slow);
  const onFast = fast.some(({ reading }) => reading) ? possibleUnits(fast) : onSlow;
  const readings = onSlow
    .filter((unit) => unit === "stated" || onFast.includes(unit))
    .map((unit) => {
      const untimed = (samples: Sample[]): number[] =>
        samples.map(({ roundTripMs, reading }) => roundTripMs - (reading?.[unit]?.ms ?? 0));
      return { slowMs: Math.min(...untimed(slow)), fastMs: untimed(fast) };
    });

  const leavesLittle = (gapMs: number, ofMs: number): boolean =>
    ofMs >= MEASURABLE_MS && gapMs <= ofMs * HARMLESS_SHARE;
  const covered = readings.some(
    ({ slowMs, fastMs }) =>
      leavesLittle(slowMs - Math.min(...fastMs), extraMs) ||
      // A handler that answers every path leaves nothing fast to compare with.
      (extraMs < MEASURABLE_MS && leavesLittle(slowMs, bestMs)),
  );
  if (covered) return { verdict: "covered", extraMs };
  if (bestMs - median(trips(fast)) < MEASURABLE_MS) return { verdict: "not-slow", extraMs };
  const missed = readings.every(
    ({ slowMs, fastMs }) => slowMs - median(fastMs) > Math.max(TICK_MS, extraMs * MISSED_SHARE),
  );
  return { verdict: missed ? "missed" : "unclear", extraMs };
}

function median(values: number[]): number {
  return values.toSorted((one, other) => one - other)[Math.floor(values.length / 2)] as number;
}
