import { headerValue } from "../../../model/exchange.ts";
import { type ProbeResponse, UNKNOWN_PATH } from "../../client/client.ts";
import {
  describeStatus,
  isRedirect,
  onlyNormalises,
  sameDestination,
  unlessLimited,
} from "../../client/responses.ts";
import { isEventStream } from "../../client/streams.ts";
import { CheckSkipped, phrase, theRoute } from "../../client/verdicts.ts";
import { guardedGet, type Rule } from "../../context/rule.ts";
import { handlerHeadersOf, valuesLike } from "../../evidence/handler-headers.ts";

const ABOUT_THE_BODY = ["Content-Type", "Content-Length", "ETag", "Last-Modified"];

export default {
  id: "guard/head-is-guarded",
  level: "MUST",
  sentence: "HEAD does not get the protected answer.",
  fix: "Routers send HEAD to the GET handler. Make the guard apply to every method.",
  page: "/conformance/probe/#close-a-way-round-the-guard",
  scope: "route",
  phase: "refusals",
  when: guardedGet,
  async check({ client, route, evidence }) {
    const { right, missing } = await evidence.samples();
    if (right[0].status === 101) throw new CheckSkipped("A WebSocket opens only with GET.");
    if (isEventStream(missing[0])) throw new CheckSkipped("A refusal is an event stream too.");
    const { path } = route;
    const head = unlessLimited(await client.send(evidence.request("missing", path, "HEAD")));
    const facts = phrase`Without credentials ${theRoute(path, "HEAD")} answers ${describeStatus(head)}`;
    const looksProtected = (response: ProbeResponse): boolean =>
      isRedirect(right[0]) ? sameDestination(right, response) : response.status < 300;
    if (!looksProtected(head) || onlyNormalises(head, client.target.prefix))
      return `${facts.text}.`;

    // Where the refusal is a page with a 200, only the headers tell it from the protected one.
    if (looksProtected(missing[0]) && !resembles(head, right, missing[0])) {
      if (resembles(head, missing, right[0]))
        return `${facts.text}, with the headers of the refusal.`;
      throw new CheckSkipped(
        phrase`${facts}, as a refusal does, and its headers do not show which it is.`,
      );
    }

    // As long as the guarded path, so that a catch-all page that echoes either has the same length.
    const lookalike = path.replace(/%..|[a-z\d]/gi, (part) => (part === "q" ? "z" : "q"));
    client.requireAnswerable({ path: UNKNOWN_PATH });
    const unknownPath = lookalike === path ? UNKNOWN_PATH : lookalike;
    const unknown = await evidence.compare(evidence.request("missing", unknownPath, "HEAD"));
    if (!unknown) throw new CheckSkipped("HEAD on an unknown path gave no answer to compare with.");

    // Where one handler serves every path, the unknown path gives the protected answer too.
    const { sameHandler } = await evidence.controlResponses();
    const servesAll = sameHandler.some(({ request }) => request.path === UNKNOWN_PATH);
    if (!looksProtected(unknown) || resembles(head, right, servesAll ? missing[0] : unknown)) {
      throw client.failure(
        head.request,
        phrase`${facts}, so the handler runs and its headers get out.`,
      );
    }
    if (resembles(head, [unknown], right[0])) return `${facts.text}, as any path does.`;
    throw new CheckSkipped(
      phrase`${facts}, as any path does, and its headers do not show whether the handler answered.`,
    );
  },
} satisfies Rule;

/** Whether `head` has a header that all the `models` have and `other` lacks. */
function resembles(head: ProbeResponse, models: ProbeResponse[], other: ProbeResponse): boolean {
  const describesBody = ABOUT_THE_BODY.some((name) => {
    const [own, others] = [head, other].map(({ headers }) => headerValue(headers, name));
    const shared = models.every(({ headers }) => headerValue(headers, name) === own);
    return own !== undefined && own !== others && shared;
  });
  return (
    describesBody ||
    handlerHeadersOf(head).some((header) => {
      const has = (each: ProbeResponse): boolean =>
        valuesLike(header, handlerHeadersOf(each)).length > 0;
      return models.every(has) && !has(other);
    })
  );
}
