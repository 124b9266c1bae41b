import { isSuccess, itemsOf, variesBy } from "../../client/responses.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import { gzipResponses } from "../../context/pages.ts";
import type { Rule } from "../../context/rule.ts";

export default {
  id: "browser/varies-by-encoding",
  level: "SHOULD",
  sentence: "A compressed answer has Vary: Accept-Encoding.",
  fix: "Make the compression middleware add Accept-Encoding to Vary, and make other middleware append to Vary, not replace it.",
  page: "/conformance/probe-rules/#compression-and-caches",
  scope: "app",
  phase: "signed-in",
  async check(app) {
    const compressed = (await gzipResponses(app)).filter(
      (response) => isSuccess(response) && itemsOf(response, "Content-Encoding").includes("gzip"),
    );
    if (compressed.length === 0) throw new CheckSkipped("The app compressed no answer.");
    const bad = compressed.find((response) => !variesBy(response, "Accept-Encoding"));
    if (!bad) return;
    const message = `${bad.request.path} is compressed on request, and its Vary does not say so. A cache may give gzip to a client that cannot read it.`;
    throw app.client.failure(bad.request, message);
  },
} satisfies Rule;
