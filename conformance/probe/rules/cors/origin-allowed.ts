import { isSuccess } from "../../client/responses.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import { pagesOf } from "../../context/pages.ts";
import { given, type Rule } from "../../context/rule.ts";
import { type Cors, headerDifference } from "../../cors/cors.ts";
import { ALLOW_ORIGIN, meansToAllow, originBlock } from "../../cors/fetch.ts";

export default {
  id: "cors/origin-allowed",
  level: "SHOULD",
  sentence: "A page at the given origin may read the app's answers.",
  fix: "Add the origin to the CORS middleware's list, with its scheme and port and no last slash. Put that middleware ahead of the routes.",
  page: "/recipes/cors/#answer-the-preflight-first",
  remedy: "move",
  scope: "app",
  phase: "signed-in",
  when: given("origin", "--origin"),
  async check(app) {
    const { client, credentials, guards, options } = app;
    const cors = app.cors as Cors;
    const { origin } = cors;
    const requests = (await pagesOf(app)).map(({ request }) => request);
    const responses = await cors.sendAll(requests, options.jobs);
    const successes = responses.filter(isSuccess);
    const meant = (successes.length > 0 ? successes : responses).filter(({ headers }) =>
      meansToAllow(headers, origin),
    );
    const shown = meant[0] ?? successes.at(-1) ?? responses[0];
    if (!shown) throw new CheckSkipped("No path gave a proper answer.");
    if (meant.length === 0) {
      const message = `${shown.request.path} does not allow ${origin}, and no other route that was asked does.`;
      const differences = [headerDifference(shown, ALLOW_ORIGIN, origin)];
      throw client.failure(shown.request, message, { differences });
    }

    // A public page needs no cookie, so it may allow any origin beside guarded ones that take them.
    const guarded = new Set(guards.map(({ route }) => route.path));
    const allArePublic = !meant.some(({ request }) => guarded.has(request.path));
    for (const { headers, request } of meant) {
      const withCookies =
        credentials.names.join() === "cookie" &&
        (guarded.has(request.path) || (allArePublic && request.path === app.path));
      const block = originBlock(headers, { origin, withCookies });
      if (!block) continue;
      const message = `The answer of ${request.path} ${block.problem}, so a browser hides it from the page.`;
      throw client.failure(request, message, { hint: block.fix });
    }
    return `${shown.request.path} allows ${origin}.`;
  },
} satisfies Rule;
