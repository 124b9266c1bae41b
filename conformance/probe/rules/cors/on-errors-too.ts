import { UNKNOWN_PATH } from "../../client/client.ts";
import { judgeOnErrors } from "../../context/headers-on-errors.ts";
import { pagesOf } from "../../context/pages.ts";
import { given, type Rule } from "../../context/rule.ts";
import { ALLOW_CREDENTIALS, ALLOW_ORIGIN, type Cors } from "../../cors/cors.ts";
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
    for (const { request } of await pagesOf(app)) await cors.send(request);
    const asked = firstResponses(client, routes);
    for (const path of [UNKNOWN_PATH, options.error]) if (path) await cors.send({ path });
    for (const evidence of guards) {
      if (asked.has(evidence.route)) await cors.send(evidence.request("missing"));
    }
    const group = { noun: "CORS headers", names: [ALLOW_ORIGIN, ALLOW_CREDENTIALS], partial: true };
    return judgeOnErrors(client, cors.seen(), group, app.path);
  },
} satisfies Rule;
