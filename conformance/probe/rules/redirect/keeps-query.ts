import { destinationOf, isSecure } from "../../client/responses.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import { REDIRECT_QUERY, slashRedirects } from "../../context/pages.ts";
import type { Rule } from "../../context/rule.ts";

export default {
  id: "redirect/keeps-query",
  level: "SHOULD",
  sentence: "A redirect that adds or drops a slash keeps the query.",
  fix: "In the middleware that tidies slashes, put the request's query after the new path.",
  page: "/conformance/probe-rules/#redirects",
  scope: "app",
  phase: "signed-in",
  when: {
    needs: "`--path` or a route",
    holds: ({ client, path, routes }) =>
      path !== "/" || routes.length > 0 || isSecure(client.target),
  },
  async check(app) {
    const redirects = await slashRedirects(app);
    if (redirects.length === 0) throw new CheckSkipped("No redirect adds or drops a slash.");
    const bad = redirects.find((each) => !destinationOf(each)?.searchParams.has(REDIRECT_QUERY));
    if (!bad) return;
    const message = `The ${bad.status} to ${destinationOf(bad)?.pathname} loses the query, and with it any search, page number or return address.`;
    throw app.client.failure(bad.request, message);
  },
} satisfies Rule;
