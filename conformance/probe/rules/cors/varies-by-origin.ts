import { headerValue } from "../../../model/exchange.ts";
import type { ProbeResponse } from "../../client/client.ts";
import { isSuccess, variesBy } from "../../client/responses.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import { pagesOf } from "../../context/pages.ts";
import { given, type Rule } from "../../context/rule.ts";
import { type Cors, headerDifference, STRANGER } from "../../cors/cors.ts";
import { ALLOW_ORIGIN } from "../../cors/fetch.ts";

export default {
  id: "cors/varies-by-origin",
  level: "SHOULD",
  sentence: "An answer that depends on the origin has Vary: Origin.",
  fix: "Make the CORS middleware add Origin to Vary, and make other middleware append to Vary, not replace it.",
  page: "/recipes/cors/#keep-other-origins-out",
  scope: "app",
  phase: "signed-in",
  when: given("origin", "--origin"),
  async check(app) {
    const cors = app.cors as Cors;
    const allowed = ({ headers }: ProbeResponse): string | undefined =>
      headerValue(headers, ALLOW_ORIGIN);
    const requests = (await pagesOf(app)).map(({ request }) => request);
    const allowing = (await cors.sendAll(requests, app.options.jobs)).filter(
      (response) => isSuccess(response) && cors.allows(response),
    );
    if (allowing.length === 0) throw new CheckSkipped(`No success allows ${cors.origin}.`);
    for (const response of allowing.filter((each) => !variesBy(each, "Origin"))) {
      const other = await cors.send(response.request, STRANGER);
      if (!other || allowed(other) === allowed(response)) continue;
      const message = `${ALLOW_ORIGIN} on ${response.request.path} depends on the origin, so a cache may give one site the answer for another.`;
      const differences = [headerDifference(response, "Vary", "Origin")];
      throw app.client.failure(response.request, message, { differences });
    }
  },
} satisfies Rule;
