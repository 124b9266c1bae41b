import type { CheckFailed } from "../../../model/check.ts";
import { type Field, headerValue, withHeaders } from "../../../model/exchange.ts";
import { listOf } from "../../../text/wording.ts";
import { nameOf, type ProbeRequest } from "../../client/client.ts";
import { describeStatus, isRefusal, isSuccess, itemsOf } from "../../client/responses.ts";
import { CheckSkipped, type Phrase, phrase, theRoute } from "../../client/verdicts.ts";
import type { App, RouteContext } from "../../context/app.ts";
import type { Rule } from "../../context/rule.ts";
import { ALLOW_ORIGIN, type Cors } from "../../cors/cors.ts";
import { isWrite } from "../../routes/route.ts";

const NO_PREFLIGHT = new Set(["GET", "HEAD", "POST"]);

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
    const { client, credentials } = context;
    const cors = context.cors as Cors;
    const { request, read } = requestsOf(context);
    const { method = "GET", path } = request;
    const name = "route" in context ? theRoute(path) : path;
    const guarded = "route" in context || credentials.names.includes("authorization");
    const isJson = /json/.test(headerValue(request.headers ?? [], "Content-Type") ?? "");
    const wanted = [
      ...(guarded ? credentials.names.filter((each) => each !== "cookie") : []),
      ...(isJson ? ["content-type"] : []),
    ].sort();
    const asking: Field[] = [["Access-Control-Request-Method", method]];
    if (wanted.length > 0) asking.push(["Access-Control-Request-Headers", wanted.join()]);
    const headers = withHeaders(credentials.missing, asking);
    const meant = cors.allows(await cors.send(read));
    const response = await cors.send({ method: "OPTIONS", path, headers, unauthenticated: true });
    if (!meant && !cors.allows(response))
      throw new CheckSkipped(phrase`${name} does not allow ${cors.origin}.`);
    if (!response)
      throw new CheckSkipped(phrase`${theRoute(path, "OPTIONS")} gave no proper answer.`);

    const lacks = (header: string, item: string): boolean =>
      !itemsOf(response, header).some((each) => each === "*" || each === item.toLowerCase());
    const lacksMethod = !NO_PREFLIGHT.has(method) && lacks("Access-Control-Allow-Methods", method);
    const unlisted = [
      ...(lacksMethod ? [`the method ${method}`] : []),
      ...wanted
        .filter((each) => lacks("Access-Control-Allow-Headers", each))
        .map((each) => `the header ${each}`),
    ];
    const answered = isSuccess(response) && cors.allows(response);
    if (answered && unlisted.length === 0) return `The preflight for ${nameOf(request)} passes.`;

    const fail = (certain: boolean, words: Phrase, hint?: string): CheckFailed =>
      client[certain ? "failure" : "warning"](response.request, words, { hint });
    if (answered) {
      // An app may let other sites read a resource, and on purpose not change it.
      throw fail(
        method === "GET" || method === "HEAD",
        phrase`The preflight for ${name} does not allow ${listOf(unlisted)}, so a browser never sends the request.`,
        "Add that to the CORS middleware's list of allowed methods or headers.",
      );
    }
    const refused = isRefusal(response);
    const facts = phrase`The preflight for ${name} gets ${describeStatus(response)}${isSuccess(response) ? ` with no ${ALLOW_ORIGIN}` : ""}`;
    if (wanted.length > 0 || !NO_PREFLIGHT.has(method)) {
      const hint =
        "Put the CORS middleware ahead of the guard and the router, so that it answers OPTIONS too, and allow this method and its headers there.";
      const words = phrase`${facts}, so a browser never sends the request.`;
      throw fail(refused || method === "GET", words, refused ? undefined : hint);
    }
    if (!refused)
      throw new CheckSkipped(phrase`${facts}, but a browser needs none for this request.`);
    throw fail(
      false,
      phrase`${facts}. A plain GET needs none, but a request with JSON would fail.`,
    );
  },
} satisfies Rule;

/** The request that a page wants to make, and a read that shows whether the route is meant for its origin. */
function requestsOf(context: App | RouteContext): { request: ProbeRequest; read: ProbeRequest } {
  const home = { path: context.path };
  if (!("route" in context)) return { request: home, read: home };
  const { route, evidence } = context;
  const request = evidence.request("right");
  if (!isWrite(route)) return { request, read: request };
  return { request, read: route.resources[0] ? evidence.reading(route.resources[0]) : home };
}
