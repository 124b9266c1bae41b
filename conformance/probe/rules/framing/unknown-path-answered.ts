import { UNKNOWN_PATH } from "../../client/client.ts";
import type { Rule } from "../../context/rule.ts";

export default {
  id: "framing/unknown-path-answered",
  level: "MUST",
  sentence: "A path with no route gets one whole response too.",
  fix: "Give the app a last handler that answers 404 and ends the response, with a Content-Length that counts bytes.",
  page: "/wire/#where-a-response-ends",
  scope: "app",
  phase: "signed-in",
  async check({ visits }) {
    const { response } = await visits.to(UNKNOWN_PATH);
    return `An unknown path gets one whole response, a ${response.status}.`;
  },
} satisfies Rule;
