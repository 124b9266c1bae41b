import { headerValue } from "../../../model/exchange.ts";
import { destinationOf, isRedirect, isSecure } from "../../client/responses.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import { slashRedirects } from "../../context/pages.ts";
import type { Rule } from "../../context/rule.ts";

export default {
  id: "redirect/keeps-https",
  level: "SHOULD",
  sentence: "A redirect from HTTPS stays on HTTPS.",
  fix: "Redirect to a path with no scheme or host, or put the middleware that reads X-Forwarded-Proto ahead of the one that redirects.",
  page: "/conformance/probe-rules/#redirects",
  scope: "app",
  phase: "signed-in",
  when: { needs: "HTTPS", holds: ({ client }) => isSecure(client.target) },
  async check(app) {
    const { target, seen } = app.client;
    const redirects = [
      ...(await slashRedirects(app)),
      ...seen.filter((response) => isRedirect(response) && !response.request.synthetic),
    ];
    if (redirects.length === 0) throw new CheckSkipped("The run saw no redirect.");
    const named = ["Host", "X-Forwarded-Host"].map((name) => headerValue(target.headers, name));
    const hosts = [target.origin, ...named.map((host) => `http://${host}`)].map(
      (url) => URL.parse(url)?.hostname,
    );
    const bad = redirects.find(({ headers }) => {
      const to = URL.parse(headerValue(headers, "Location") ?? "");
      return to?.protocol === "http:" && hosts.includes(to.hostname);
    });
    if (!bad) return;
    const message = `The ${bad.status} to ${destinationOf(bad)?.pathname} names http://, though the request came by HTTPS.`;
    throw app.client.failure(bad.request, message);
  },
} satisfies Rule;
