import { UNKNOWN_PATH } from "../../client/client.ts";
import { isEventStream } from "../../client/streams.ts";
import type { Rule } from "../../context/rule.ts";

export default {
  id: "head/no-body",
  level: "MUST",
  sentence: "HEAD is answered, and no body follows the header.",
  fix: "Answer HEAD with the header alone, on error pages too. A client reads any body as the start of its next response.",
  page: "/wire/#where-a-response-ends",
  scope: "app",
  phase: "signed-in",
  async check({ visits, path }) {
    // A visit fails by itself if bytes follow the header.
    for (const { response } of await visits.toAny([path, UNKNOWN_PATH])) {
      // Many servers send the header of a stream only with its first event, which HEAD never has.
      if (!isEventStream(response)) await visits.to(response.request.path, "HEAD");
    }
  },
} satisfies Rule;
