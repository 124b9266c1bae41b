import type { CheckFailed } from "../../../model/check.ts";
import { nameOf, type ProbeRequest } from "../../client/client.ts";
import { describeStatus, isRefusal, isSuccess } from "../../client/responses.ts";
import { CheckSkipped, type Phrase, phrase, theRoute } from "../../client/verdicts.ts";
import type { App, RouteContext } from "../../context/app.ts";
import type { Rule } from "../../context/rule.ts";
import type { Cors } from "../../cors/cors.ts";
import {
  meansToAllow,
  needsPreflight,
  pageRequest,
  preflightBlock,
  preflightHeaders,
} from "../../cors/fetch.ts";
import { isWrite } from "../../routes/route.ts";

const ANSWER_OPTIONS =
  "Put the CORS middleware ahead of the guard and the router, so that it answers OPTIONS too, and allow this method and its headers there.";

export default {
  id: "cors/preflight-answered",
  level: "MUST",
  sentence: "A route that allows the origin answers its preflight without credentials.",
  fix: "Move the CORS middleware ahead of the guard. A browser sends no credentials with a preflight, so CORS has to answer it first.",
  page: "/recipes/cors/#answer-the-preflight-first",
  remedy: "move",
  scope: "app-and-route",
  phase: "signed-in",
  when: {
    needs: "`--origin`",
    holds: (context) =>
      context.cors &&
      ("route" in context
        ? context.guards.includes(context.evidence)
        : context.guards.length === 0),
  },
  async check(context) {
    const { client } = context;
    const cors = context.cors as Cors;
    const { request, read } = requestsOf(context);
    const { method = "GET", path, headers: fields = client.target.headers } = request;
    const name = "route" in context ? theRoute(path) : path;
    const { names } = "route" in context ? context.evidence.credentials : context.credentials;
    const asked = pageRequest(cors.origin, method, fields);
    // A cookie that is no credential, such as a route's parameter, may be one that a page never sends.
    const page = { ...asked, withCookies: asked.withCookies && names.includes("cookie") };

    const headers = preflightHeaders(page, fields);
    const plain = await cors.send(read);
    const response = await cors.send({ method: "OPTIONS", path, headers, unauthenticated: true });
    if (![plain, response].some((each) => each && meansToAllow(each.headers, cors.origin))) {
      throw new CheckSkipped(phrase`${name} does not allow ${cors.origin}.`);
    }
    if (!response) {
      throw new CheckSkipped(phrase`${theRoute(path, "OPTIONS")} gave no proper answer.`);
    }

    const block = isSuccess(response) ? preflightBlock(response.headers, page) : undefined;
    if (isSuccess(response) && !block) return `The preflight for ${nameOf(request)} passes.`;

    const refused = isRefusal(response);
    const isAnswered = block !== undefined && meansToAllow(response.headers, cors.origin);
    const facts = phrase`The preflight for ${name} ${block?.problem ?? `gets ${describeStatus(response)}`}`;
    const hint = isAnswered ? block.fix : refused ? undefined : ANSWER_OPTIONS;
    const fail = (certain: boolean, words: Phrase): CheckFailed =>
      client[certain ? "failure" : "warning"](response.request, words, { hint });
    if (!needsPreflight(page)) {
      if (!refused && !isAnswered) {
        throw new CheckSkipped(phrase`${facts}, but a browser needs none for this request.`);
      }
      throw fail(
        false,
        phrase`${facts}. A plain ${method} needs none, but a request with JSON would fail.`,
      );
    }
    if (block?.kind === "varies") {
      throw fail(
        false,
        phrase`${facts}, so a browser that follows the standard never sends the request.`,
      );
    }
    // An app may let other sites read a resource, and on purpose not change it. And a page that has
    // another credential may do without its cookies.
    const certain = refused || method === "GET" || method === "HEAD" || block?.kind === "mistake";
    const hasWayRound =
      isAnswered &&
      names.length > 1 &&
      !preflightBlock(response.headers, { ...page, withCookies: false });
    throw fail(certain && !hasWayRound, phrase`${facts}, so a browser never sends the request.`);
  },
} satisfies Rule;

/**
 * The request that a page wants to make, and a read that shows whether the route is meant for its
 * origin.
 */
function requestsOf(context: App | RouteContext): { request: ProbeRequest; read: ProbeRequest } {
  const home = { path: context.path };
  if (!("route" in context)) return { request: home, read: home };
  const { route, evidence } = context;
  const request = evidence.request("right");
  if (!isWrite(route)) return { request, read: request };
  return { request, read: route.resources[0] ? evidence.reading(route.resources[0]) : home };
}
