import { gzipResponses } from "../../context/pages.ts";
import type { Rule } from "../../context/rule.ts";

export default {
  id: "browser/whole-response",
  level: "MUST",
  sentence: "A request that accepts gzip gets one whole response, which unpacks.",
  fix: "Compression changes the length. Make its middleware remove or recount Content-Length, and keep it outside any middleware that measures or edits the body.",
  page: "/conformance/probe-rules/#compression-and-caches",
  scope: "app",
  phase: "signed-in",
  async check(app) {
    for (const { request, unpackError } of await gzipResponses(app)) {
      if (unpackError) throw app.client.failure(request, unpackError);
    }
  },
} satisfies Rule;
