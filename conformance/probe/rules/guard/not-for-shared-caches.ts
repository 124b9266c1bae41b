import { headerValue } from "../../../model/exchange.ts";
import { isSuccess, variesBy } from "../../client/responses.ts";
import { phrase } from "../../client/verdicts.ts";
import { guardedGet, type Rule } from "../../context/rule.ts";

export default {
  id: "guard/not-for-shared-caches",
  level: "SHOULD",
  sentence: "The protected answer is not marked for shared caches.",
  fix: "Keep the cache middleware off guarded routes, or make the guard set Cache-Control: private.",
  page: "/conformance/probe-rules/#compression-and-caches",
  scope: "route",
  phase: "refusals",
  when: guardedGet,
  // RFC 9111 section 3.5: a shared cache needs permission to keep the answer to Authorization, but
  // not to a cookie.
  async check({ client, credentials, evidence }) {
    await evidence.requireAccess();
    for (const response of (await evidence.right()).filter(isSuccess)) {
      if (credentials.names.every((name) => variesBy(response, name))) continue;
      const actual = headerValue(response.headers, "Cache-Control") ?? "";
      if (/\b(private|no-store|no-cache)\b(?!=)/i.test(actual)) continue;
      const sharedAge = /\bs-maxage="?(\d+)/i.exec(actual)?.[1];
      const age = sharedAge ?? /\bmax-age="?(\d+)/i.exec(actual)?.[1];
      const explicit = sharedAge !== undefined || /\bpublic\b/i.test(actual);
      const implicit = age !== undefined && !credentials.names.includes("authorization");
      if (Number(age) === 0 || !(explicit || implicit)) continue;
      const words = phrase`A CDN or a proxy may keep the answer of ${evidence.name}, and give it to anyone.`;
      const [where, expected] = ["header Cache-Control", "private or no-store"];
      throw client.failure(response.request, words, {
        differences: [{ where, expected, actual, described: "expected" }],
      });
    }
  },
} satisfies Rule;
