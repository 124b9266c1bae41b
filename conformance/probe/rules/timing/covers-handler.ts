import { headerValue } from "../../../model/exchange.ts";
import type { Head } from "../../../send/wire/head.ts";
import { type ProbeRequest, UNKNOWN_PATH } from "../../client/client.ts";
import { unlessLimited } from "../../client/responses.ts";
import { CheckSkipped, optional } from "../../client/verdicts.ts";
import { given, type Rule } from "../../context/rule.ts";
import { differenceIn, missingHeader, notADuration, tooLong } from "../../timing/findings.ts";
import { judgeCoverage, MEASURABLE_MS, possibleUnits, type Sample } from "../../timing/measure.ts";
import { findTimingHeader, isCached, readTiming } from "../../timing/reading.ts";

/** A pass needs few rounds. Anything else gets them all, so that load is not taken for a fault. */
const FEWEST_ROUNDS = 2;
const MOST_ROUNDS = 7;

type Timed = Head & Sample & { request: ProbeRequest };

export default {
  id: "timing/covers-handler",
  level: "MUST",
  sentence: "The timing header covers the slow handler.",
  fix: "Start the timer before the handler, and wait for the handler to end. If your framework runs a route before its middleware, wrap the handler, as in chain(timing, handler).",
  page: "/middleware/#guard-or-time-a-route-safely",
  remedy: "move",
  scope: "app",
  phase: "signed-in",
  when: given("slow", "--slow"),
  async check({ client, path, options: { slow: slowPath = "", timingHeader } }) {
    const request = { path: slowPath };
    const time = async (asked: ProbeRequest): Promise<Head & Sample> =>
      unlessLimited(await client.withConnection(asked, (connection) => connection.time(asked)));
    const first = await time(request);
    if (first.status >= 400 && first.status < 500) {
      throw new CheckSkipped(`${slowPath} answered ${first.status}, so no slow handler ran.`);
    }
    const name = findTimingHeader(first.headers, timingHeader);
    if (!name) throw client.failure(request, ...missingHeader(slowPath, timingHeader));
    if (!readTiming(first.headers, name))
      throw client.failure(request, ...notADuration(first.headers, name));
    const sample = async (asked: ProbeRequest): Promise<Timed> => {
      const head = await time(asked);
      const reading = isCached(head.headers) ? undefined : readTiming(head.headers, name);
      return { ...head, reading, request: asked };
    };

    const fastRequest = await fastest(path, sample);
    const slow: Timed[] = [];
    const fast: Timed[] = [];
    do {
      fast.push(await sample(fastRequest));
      slow.push(await sample(request));
    } while (
      slow.length < FEWEST_ROUNDS ||
      (slow.length < MOST_ROUNDS && judgeCoverage(slow, fast).verdict !== "covered")
    );

    const best = slow.reduce((one, other) => (other.roundTripMs < one.roundTripMs ? other : one));
    if (!best.reading)
      throw new CheckSkipped(`${slowPath} is cached, or does not always report its time.`);
    if (possibleUnits(slow).length === 0) throw client.failure(request, ...tooLong(best, name));
    const { verdict, extraMs } = judgeCoverage(slow, fast);
    const extra = `${Math.max(0, extraMs).toFixed(0)} ms`;
    if (verdict === "covered") {
      return `${name} said ${headerValue(best.headers, name)} of a ${best.roundTripMs.toFixed(0)} ms round trip.`;
    }
    if (verdict === "not-slow") {
      throw new CheckSkipped(
        `${slowPath} is not measurably slow: its header came ${extra} later than a fast path's. Name a path whose handler takes well over ${MEASURABLE_MS} ms.`,
      );
    }
    const facts = `${slowPath} takes ${extra} longer than a fast path, and ${name}`;
    if (verdict === "unclear") {
      throw new CheckSkipped(`${facts} shows too much of that to fail, too little to pass.`);
    }
    throw client.failure(
      request,
      `${facts} does not show it: the handler runs outside the timer.`,
      {
        differences: [differenceIn(best.headers, name, `about ${extra} more than on a fast path`)],
      },
    );
  },
} satisfies Rule;

/** The quickest request that reaches the timer. OPTIONS misses even a GET route for every path. */
async function fastest(
  path: string,
  sample: (request: ProbeRequest) => Promise<Timed>,
): Promise<ProbeRequest> {
  const tried: Timed[] = [];
  for (const request of [
    { path },
    { path: UNKNOWN_PATH },
    { method: "OPTIONS", path: UNKNOWN_PATH },
  ]) {
    const timed = await optional(sample(request));
    if (timed) tried.push(timed);
  }
  // A proxy that answers by itself is nearer than the app, and would make the app look slow.
  const fromApp = tried.filter(({ reading }) => reading);
  const pool = fromApp.length > 0 ? fromApp : tried;
  const [best] = pool.toSorted((one, other) => one.roundTripMs - other.roundTripMs);
  if (best) return best.request;
  throw new CheckSkipped("No fast path answered, so there is nothing to compare with.");
}
