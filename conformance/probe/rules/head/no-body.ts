import { mapInParallel } from "../../../plan/parallel.ts";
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
  async check({ visits, path, options }) {
    const gets = (await visits.toAny([path, UNKNOWN_PATH])).map(({ response }) => response);
    // Many servers send the header of a stream only with its first event, which HEAD never has.
    const paths = gets.filter((get) => !isEventStream(get)).map(({ request }) => request.path);
    // A visit fails by itself if bytes follow the header.
    await mapInParallel(paths, options.jobs ?? 1, (each) => visits.to(each, "HEAD"));
  },
} satisfies Rule;
