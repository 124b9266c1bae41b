import type { LimiterSample } from "./limiter.ts";
import type { LoadFigures } from "./load.ts";
import type { Memory } from "./memory.ts";

/** A leak of three bytes a request is over this in a run of a million. */
const FLAT_MIB = 2;
/** The limiter's map grows and shrinks in steps, as it is rebuilt without its deleted keys. */
const LIMITER_FLAT_MIB = 8;

/** From the lowest sample to the last, since the start-up's own garbage would hide a leak. */
function heapGrowthMiB(samples: readonly Memory[]): number {
  const heaps = samples.map(({ heapMiB }) => heapMiB);
  const last = heaps.at(-1) ?? 0;
  return Math.round((last - Math.min(last, ...heaps)) * 10) / 10;
}

/** Every promise that the figures show to be broken. */
export function problemsIn(asked: number, load: LoadFigures, limiter: LimiterSample[]): string[] {
  const { errorsReported = 0, uploadsAccepted, unfinished } = load.samples.at(-1) ?? {};
  const { thrownError = 0 } = load.byKind;
  const { inFlight, answered } = load.closing;
  const misjudged = limiter.at(-1)?.wrongAnswers;
  const growth = heapGrowthMiB(load.samples);
  const limiterGrowth = heapGrowthMiB(limiter);
  return [
    ...load.wrongAnswers,
    load.requests < asked && `Only ${load.requests} of ${asked} requests were sent.`,
    errorsReported !== thrownError &&
      `${thrownError} errors were thrown, but ${errorsReported} reported.`,
    uploadsAccepted && `${uploadsAccepted} cut or oversized uploads were accepted.`,
    unfinished && `${unfinished} handlers or streams never finished.`,
    growth > FLAT_MIB && `The server's heap grew by ${growth} MiB.`,
    answered < inFlight && `Closing lost ${inFlight - answered} of ${inFlight} requests in flight.`,
    misjudged && `The rate limiter gave ${misjudged} wrong answers.`,
    limiterGrowth > LIMITER_FLAT_MIB && `The rate limiter's heap grew by ${limiterGrowth} MiB.`,
  ].filter((problem) => typeof problem === "string");
}
