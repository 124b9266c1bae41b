import { type Field, withHeaders } from "../../../model/exchange.ts";
import { UNKNOWN_PATH } from "../../client/client.ts";
import { describeStatus, isRedirect } from "../../client/responses.ts";
import { CheckSkipped, phrase, theRoute } from "../../client/verdicts.ts";
import { sameBody } from "../../client/visits.ts";
import { guardedGet, type Rule } from "../../context/rule.ts";
import { protectedAmong } from "../../evidence/bypass.ts";

/** A body this short, such as "OK", may be what CORS middleware answers on any path. */
const STOCK_BODY_BYTES = 16;

export default {
  id: "guard/options-is-guarded",
  level: "MUST",
  sentence: "OPTIONS does not get the protected answer.",
  fix: "The guard lets OPTIONS through to a handler that takes every method. Answer preflights in CORS middleware ahead of the guard, and guard every method.",
  page: "/conformance/probe/#close-a-way-round-the-guard",
  scope: "route",
  phase: "refusals",
  when: guardedGet,
  // Guards often let OPTIONS through, or only one that looks like a preflight.
  async check({ client, route, evidence }) {
    await evidence.controlResponses();
    const name = theRoute(route.path, "OPTIONS");
    const plain = evidence.request("missing", route.path, "OPTIONS");
    const preflight: Field[] = [
      ["Origin", client.target.origin],
      ["Access-Control-Request-Method", "GET"],
    ];
    const headers = withHeaders(preflight, plain.headers ?? []);
    await evidence.sendAhead([plain, { ...plain, headers }]);
    const responses = [
      await evidence.compare(plain),
      await evidence.compare({ ...plain, headers }),
    ];
    const withContent = responses.flatMap((each) =>
      each && (each.body.length > 0 || isRedirect(each)) ? each : [],
    );
    for (const response of await protectedAmong(evidence, withContent)) {
      if (response.body.length <= STOCK_BODY_BYTES && !isRedirect(response)) {
        const anywhere = await evidence.compare({ ...response.request, path: UNKNOWN_PATH });
        if (anywhere && sameBody(anywhere, response)) continue;
      }
      throw client.failure(
        response.request,
        phrase`Without credentials ${name} gets the answer of GET.`,
      );
    }
    if (!responses[0]) throw new CheckSkipped(phrase`${name} gave no proper answer.`);
    return `Without credentials ${name.text} answers ${describeStatus(responses[0])}.`;
  },
} satisfies Rule;
