import { isEventStream } from "../../client/streams.ts";
import type { Rule } from "../../context/rule.ts";

export default {
  id: "framing/whole-response",
  level: "MUST",
  sentence: "GET gets one whole response, which ends where its header says.",
  fix: "End every response, and let the server work out Content-Length, which counts bytes, not characters. If this path streams on purpose, name another with --path.",
  page: "/wire/#where-a-response-ends",
  scope: "app",
  phase: "signed-in",
  async check({ visits, path }) {
    const { response } = await visits.to(path);
    if (isEventStream(response)) return `GET ${path} opens an event stream, which need not end.`;
    return `GET ${path} gets one whole response, a ${response.status}.`;
  },
} satisfies Rule;
