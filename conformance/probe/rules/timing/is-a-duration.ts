import { type ProbeResponse, UNKNOWN_PATH } from "../../client/client.ts";
import { unlessLimited } from "../../client/responses.ts";
import { timedResponses } from "../../context/pages.ts";
import type { Rule } from "../../context/rule.ts";
import { missingHeader, notADuration } from "../../timing/findings.ts";
import { findTimingHeader, readTiming } from "../../timing/reading.ts";

export default {
  id: "timing/is-a-duration",
  level: "MUST",
  sentence: "The timing header holds a duration.",
  fix: "Take the time before calling the next handler, and set the header to the time since then, with its unit, such as 12.3ms.",
  page: "/middleware/#time-a-request",
  scope: "app",
  phase: "review",
  async check(app) {
    const { client, visits, path } = app;
    const wanted = app.options.timingHeader;
    const hasIt = ({ headers }: ProbeResponse): unknown => findTimingHeader(headers, wanted);
    if (wanted && !hasIt(unlessLimited((await visits.to(path)).response))) {
      const [message, details] = missingHeader(path, wanted);
      const onlyUnrouted = client.seen.find(hasIt)?.request.path === UNKNOWN_PATH;
      const hint =
        "An unknown path has the header, so the timer runs only when no route has answered. Move it ahead of the routes.";
      throw client.failure({ path }, message, onlyUnrouted ? { hint } : details);
    }
    const { name, responses } = await timedResponses(app);
    const bad = responses.find(({ headers }) => !readTiming(headers, name));
    if (bad) throw client.failure(bad.request, ...notADuration(bad.headers, name));
    return `${name} holds a duration.`;
  },
} satisfies Rule;
