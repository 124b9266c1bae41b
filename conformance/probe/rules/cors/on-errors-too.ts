import { type ProbeResponse, UNKNOWN_PATH } from "../../client/client.ts";
import { isSuccess } from "../../client/responses.ts";
import { optional } from "../../client/verdicts.ts";
import { judgeOnErrors } from "../../context/headers-on-errors.ts";
import { pagesOf } from "../../context/pages.ts";
import { given, type Rule } from "../../context/rule.ts";
import { type Cors, takesCookies } from "../../cors/cors.ts";
import { ALLOW_CREDENTIALS, ALLOW_ORIGIN } from "../../cors/fetch.ts";
import { firstResponses } from "../../routes/first-responses.ts";

export default {
  id: "cors/on-errors-too",
  level: "SHOULD",
  sentence: "Refusals and errors have the CORS headers that successes have.",
  fix: "Move the CORS middleware ahead of the guard, the router and the error middleware. Without these headers, a browser shows a CORS error in place of the status.",
  page: "/recipes/cors/#let-the-page-see-errors",
  remedy: "move",
  scope: "app",
  phase: "review",
  when: given("origin", "--origin"),
  async check(app) {
    const { client, routes, guards, options } = app;
    const cors = app.cors as Cors;
    const pages = (await pagesOf(app)).map(({ request }) => request);
    const asked = firstResponses(client, routes);
    const errors = [UNKNOWN_PATH, options.error].flatMap((path) => (path ? { path } : []));
    const refusals = guards
      .filter(({ route }) => asked.has(route))
      .map((each) => each.request("missing"));
    // A 429 stops the sending, and is then judged like the other errors.
    await optional(cors.sendAll([...pages, ...errors, ...refusals], options.jobs));

    const seen = cors.seen();
    const limited = seen.find((each) => each.status === 429 && !cors.allows(each));
    // Once a limiter has closed, no success comes to compare with. `--origin` says that one would
    // allow it.
    if (limited && !seen.some(isSuccess)) {
      const message = `The 429 from ${limited.request.path} has no ${ALLOW_ORIGIN}, so a page sees a CORS error in place of it.`;
      const hint = "Move the CORS middleware ahead of the rate limiter.";
      throw client.failure(limited.request, message, { hint });
    }
    const has = (response: ProbeResponse, name: string): boolean =>
      name === ALLOW_ORIGIN ? cors.allows(response) : takesCookies(response, cors.origin);
    const names = [ALLOW_ORIGIN, ALLOW_CREDENTIALS];
    const group = { noun: "CORS headers", names, partial: true, coversLimiter: true, has };
    return judgeOnErrors(client, seen, group, app.path);
  },
} satisfies Rule;
