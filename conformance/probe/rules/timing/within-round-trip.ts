import { CheckSkipped } from "../../client/verdicts.ts";
import { timedResponses } from "../../context/pages.ts";
import type { Rule } from "../../context/rule.ts";
import { tooLong } from "../../timing/findings.ts";
import { possibleUnits } from "../../timing/measure.ts";
import { isCached, readTiming } from "../../timing/reading.ts";

export default {
  id: "timing/within-round-trip",
  level: "MUST",
  sentence: "The timing header claims no more time than the whole request took.",
  fix: "Start the clock anew for each request, and check the unit.",
  page: "/middleware/#time-a-request",
  scope: "app",
  phase: "review",
  async check(app) {
    const { name, responses } = await timedResponses(app);
    const samples = responses
      .map((response) => ({ ...response, reading: readTiming(response.headers, name) }))
      .filter(({ headers, reading }) => reading && !isCached(headers));
    const [first] = samples;
    if (!first) throw new CheckSkipped(`${name} is not a duration, or came from a cache.`);
    const units = possibleUnits(samples);
    if (units.some((unit) => unit !== "µs" && unit !== "ns")) return;
    if (units.length > 0)
      throw new CheckSkipped(`${name} has no unit, and is too large for milliseconds.`);
    const worst = samples.find((sample) => possibleUnits([sample]).length === 0) ?? first;
    throw app.client.failure(worst.request, ...tooLong(worst, name));
  },
} satisfies Rule;
