import { bodyText } from "../../../model/exchange.ts";
import type { ProbeResponse } from "../../client/client.ts";
import { firstEvent, isEventStream } from "../../client/streams.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import { pagesOf, sendWith } from "../../context/pages.ts";
import type { Rule } from "../../context/rule.ts";

export default {
  id: "browser/events-not-held-back",
  level: "SHOULD",
  sentence: "An event stream sends its events to a client that accepts gzip too.",
  fix: "Make the compression middleware leave text/event-stream alone, or flush it after each event.",
  page: "/conformance/probe-rules/#compression-and-caches",
  scope: "app",
  phase: "signed-in",
  when: {
    needs: "`--path` or a route that is an event stream",
    holds: ({ path, routes }) => path !== "/" || routes.length > 0,
  },
  async check(app) {
    const hasEvent = (response: ProbeResponse): boolean =>
      isEventStream(response) && firstEvent(bodyText(response)) !== undefined;
    const streams = (await pagesOf(app)).filter(hasEvent);
    if (streams.length === 0) throw new CheckSkipped("The run saw no event stream with an event.");
    const { timeoutMs } = app.client.target;
    for (const { request } of streams) {
      const packed = await sendWith(app, { ...request, firstEventMs: timeoutMs }, [
        "Accept-Encoding",
        "gzip",
      ]);
      // The events may simply have stopped, so one has to come again without gzip.
      if (!isEventStream(packed) || hasEvent(packed) || !hasEvent(await app.client.send(request)))
        continue;
      const message = `${request.path} sends events at once, but none within ${timeoutMs} ms (--timeout) to a client that accepts gzip, as every browser does.`;
      throw app.client.failure(packed.request, message);
    }
  },
} satisfies Rule;
