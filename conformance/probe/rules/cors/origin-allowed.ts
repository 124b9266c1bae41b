import type { ProbeResponse } from "../../client/client.ts";
import { isSuccess } from "../../client/responses.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import { pagesOf } from "../../context/pages.ts";
import { given, type Rule } from "../../context/rule.ts";
import {
  ALLOW_CREDENTIALS,
  ALLOW_ORIGIN,
  type Cors,
  headerDifference,
  takesCookies,
} from "../../cors/cors.ts";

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
    const { client, credentials } = app;
    const cors = app.cors as Cors;
    const responses: ProbeResponse[] = [];
    for (const page of await pagesOf(app)) {
      const response = await cors.send(page.request);
      if (response) responses.push(response);
    }
    const successes = responses.filter(isSuccess);
    const allowing = (successes.length > 0 ? successes : responses).filter((each) =>
      cors.allows(each),
    );
    const shown = allowing[0] ?? successes.at(-1) ?? responses[0];
    if (!shown) throw new CheckSkipped("No path gave a proper answer.");
    if (allowing.length === 0) {
      const message = `${shown.request.path} does not allow ${cors.origin}, and no other route that was asked does.`;
      const differences = [headerDifference(shown, ALLOW_ORIGIN, cors.origin)];
      throw client.failure(shown.request, message, { differences });
    }
    const byCookie = credentials.names.join() === "cookie";
    if (!byCookie || allowing.some((each) => takesCookies(each, cors.origin))) {
      return `${shown.request.path} allows ${cors.origin}.`;
    }
    const message = `A browser hides the answer to a request with cookies, unless it names the origin and has ${ALLOW_CREDENTIALS}: true.`;
    const hint = "Turn on credentials in the CORS middleware, and list the origin in place of *.";
    throw client.failure(shown.request, message, { hint });
  },
} satisfies Rule;
