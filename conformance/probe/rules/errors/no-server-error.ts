import { nameOf, type ProbeResponse, UNKNOWN_PATH } from "../../client/client.ts";
import { CheckSkipped } from "../../client/verdicts.ts";
import type { Rule } from "../../context/rule.ts";
import { firstResponses } from "../../routes/first-responses.ts";

export default {
  id: "errors/no-server-error",
  level: "MUST",
  sentence: "The app answers without a server error.",
  fix: "Repeat the request, and read the server's log. If every path fails, look for a middleware that throws, or a proxy with no app behind it.",
  page: "/conformance/probe-rules/#errors",
  scope: "app",
  phase: "review",
  async check({ client, visits, path, routes, options }) {
    await visits.toAny([path, UNKNOWN_PATH]);
    const failing = [...firstResponses(client, routes).values()].filter(
      ({ status }) => status >= 500,
    );
    const expected = new Set([options.error, ...failing.map(({ request }) => request.path)]);
    const names = new Set(routes.map(nameOf));
    // These are meant to fail, or another rule reports them. Other spellings reach a failing
    // handler too.
    const isExcused = ({ request }: ProbeResponse): boolean | undefined =>
      (request.unauthenticated && names.has(nameOf(request))) ||
      expected.has(request.path) ||
      (request.synthetic && failing.length > 0);
    const responses = client.seen.filter((each) => each.status !== 429 && !isExcused(each));
    if (responses.length === 0) throw new CheckSkipped("The run saw no answer from the app.");

    const isPlain = ({ request }: ProbeResponse): boolean =>
      !request.synthetic && (request.method ?? "GET") === "GET";
    // 501 is how a server says that it lacks a method (RFC 9110 section 15.6.2).
    const errors = responses.filter(
      (each) => each.status >= 500 && (each.status !== 501 || isPlain(each)),
    );
    const realPaths = new Set([path, ...routes.map((route) => route.path)]);
    const serious = errors.find((each) => isPlain(each) && realPaths.has(each.request.path));
    const error = serious ?? errors[0];
    if (!error) return "No answer is a server error.";
    const everything = responses.filter(isPlain).every(({ status }) => status >= 500);
    const message = `${nameOf(error.request)} answers ${error.status}${everything ? ", and every other path fails too" : ""}.`;
    throw client[serious || everything ? "failure" : "warning"](error.request, message);
  },
} satisfies Rule;
