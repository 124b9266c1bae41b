import { headerValue } from "../../../model/exchange.ts";
import { isSuccess } from "../../client/responses.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import { gzipResponses, sendWith } from "../../context/pages.ts";
import type { Rule } from "../../context/rule.ts";

export default {
  id: "browser/no-body-on-304",
  level: "MUST",
  sentence: "No byte follows the header of a 304.",
  fix: "Make the compression middleware leave 204, 304 and HEAD alone. Even an empty gzip stream is 20 bytes.",
  page: "/conformance/probe-rules/#compression-and-caches",
  scope: "app",
  phase: "signed-in",
  async check(app) {
    let unchanged = 0;
    for (const { headers, request } of (await gzipResponses(app)).filter(isSuccess)) {
      const tag = headerValue(headers, "ETag");
      const value = tag || headerValue(headers, "Last-Modified");
      if (!value) continue;
      // This fails by itself if bytes follow the header.
      const again = await sendWith(app, request, [
        tag ? "If-None-Match" : "If-Modified-Since",
        value,
      ]);
      if (again.status === 304) unchanged++;
    }
    if (unchanged === 0) throw new CheckSkipped("The app answered no request with 304.");
  },
} satisfies Rule;
