import { count } from "../../../text/wording.ts";
import { nameOf, type ProbeResponse } from "../../client/client.ts";
import { describeStatus, isRefusal, isSuccess } from "../../client/responses.ts";
import { CheckSkipped, optional } from "../../client/verdicts.ts";
import { given, type Rule } from "../../context/rule.ts";
import { firstResponses, lostLogin } from "../../routes/first-responses.ts";
import type { Route } from "../../routes/route.ts";

export default {
  id: "routes/reached",
  level: "MUST",
  sentence: "The document's routes are on this server, and the credentials open one of them.",
  fix: "Check the value of --header. It may have expired.",
  page: "/conformance/probe/#check-the-whole-app",
  scope: "app",
  phase: "signed-in",
  when: given("openapi", "--openapi"),
  // A route that cannot be reached is only skipped, so this keeps a run of such skips from being green.
  async check({ client, routes, guards }) {
    // A made-up id names no record, so its 404 says nothing about the base path.
    const real = routes.filter(({ madeUp }) => !madeUp);
    const asked = firstResponses(client, real);
    const [first] = asked.values();
    if (!first) throw new CheckSkipped("No route of the document was read in this run.");
    if ([...asked.values()].every(({ status }) => status === 404)) {
      throw client.failure(first.request, "Every route that was asked for answers 404.", {
        hint: "Check the base path in the request above. To replace the document's, put yours in the URL, or add --var basePath=/. If the ids name no records, give real ones with --var.",
      });
    }

    const opened: Route[] = [];
    let refusal: ProbeResponse | undefined;
    for (const evidence of guards) {
      const response = asked.get(evidence.route);
      if (!response || evidence.credentials.names.length === 0) continue;
      const isIn = await optional(evidence.letsIn());
      if (isIn) opened.push(evidence.route);
      else if (isIn === false && (isRefusal(response) || isSuccess(response))) refusal ??= response;
    }
    if (refusal && opened.length === 0) {
      const message = `The credentials open no guarded route. ${refusal.request.path} answers ${describeStatus(refusal)}.`;
      throw client.failure(refusal.request, message);
    }
    const lost = await lostLogin(client, opened);
    if (!lost && opened.length > 0) {
      return `The routes are there, and the credentials open ${count(opened.length, "guarded one")}.`;
    }
    if (!lost) throw new CheckSkipped("No guarded route was seen to open to the credentials.");
    const message = `The credentials worked at first, and now get ${describeStatus(lost)}. Look at ${nameOf(opened.at(-1) as Route)}, which they opened last, and at the routes just before it.`;
    throw client.failure(lost.request, message, {
      hint: 'A route has ended the session, or the token has expired. Sign in again, and leave that route out with --skip "GET /its/path".',
    });
  },
} satisfies Rule;
