import { type Field, headerValue, withHeaders } from "../../../model/exchange.ts";
import { listOf } from "../../../text/wording.ts";
import type { ProbeRequest, ProbeResponse } from "../../client/client.ts";
import { withQuery } from "../../client/responses.ts";
import { CheckSkipped, phrase } from "../../client/verdicts.ts";
import type { RouteContext } from "../../context/app.ts";
import { knownPublicPaths } from "../../context/pages.ts";
import { guardedGet, type Rule } from "../../context/rule.ts";
import { protectedAmong } from "../../evidence/bypass.ts";

/** Next.js skipped its middleware for a request that claimed to come from it (CVE-2025-29927). */
const INTERNAL: Field = [
  "X-Middleware-Subrequest",
  ["pages/_middleware", ...Array(5).fill("middleware:src/middleware")].join(":"),
];

const LOCAL: Field[] = [
  ["X-Forwarded-For", "127.0.0.1"],
  ["X-Real-IP", "127.0.0.1"],
  ["X-Client-IP", "127.0.0.1"],
  ["True-Client-IP", "127.0.0.1"],
  ["Forwarded", "for=127.0.0.1"],
  ["X-Envoy-Internal", "true"],
];

const URL_HEADERS = ["X-Original-URL", "X-Rewrite-URL", "X-Forwarded-Uri"];

/** Headers that are sent together, since none of them can hide what another does. */
interface Attempt {
  path: string;
  fields: Field[];
}

export default {
  id: "guard/no-header-opens-it",
  level: "MUST",
  sentence: "No header that a framework or a proxy trusts opens the route.",
  fix: "Update the framework, and make the guard decide by the credentials and the path that the router uses. Any client can send these headers.",
  page: "/conformance/probe/#close-a-way-round-the-guard",
  scope: "route",
  phase: "refusals",
  when: guardedGet,
  async check(context) {
    const { client, evidence } = context;
    const attempts = await attemptsOn(context);
    const requestFor = ({ path, fields }: Attempt): ProbeRequest => {
      const request = evidence.request("missing", path);
      return { ...request, headers: withHeaders(request.headers ?? [], fields), synthetic: true };
    };
    // A server may hang up on a malformed Host, so those go last.
    await evidence.sendAhead(attempts.map(requestFor).reverse());

    const firstToOpen = async (some: Attempt[]): Promise<[Attempt, ProbeResponse] | undefined> => {
      for (const attempt of some) {
        const response = await evidence.compare(requestFor(attempt));
        if (!response && attempt.fields[0]?.[0] !== "Host") {
          throw new CheckSkipped("A request with these headers got no proper answer.");
        }
        if (response && (await protectedAmong(evidence, [response])).length > 0)
          return [attempt, response];
      }
      return undefined;
    };

    const together = await firstToOpen(attempts);
    if (!together)
      return `No trusted header opens ${context.route.path}, in ${attempts.length} requests.`;
    const parted = together[0].fields.map((field) => ({ ...together[0], fields: [field] }));
    const [{ fields }, { request }] = (await firstToOpen(parted)) ?? together;
    const words = phrase`Without credentials, a request with ${listOf(fields.map(([name]) => name))} gets the answer of ${evidence.name}.`;
    if (fields.some((field) => field === INTERNAL || field[0] === "Host"))
      throw client.failure(request, words);
    const hint =
      "That is safe only behind a proxy that always removes or replaces this header. Otherwise, stop trusting it.";
    throw client.warning(request, words, { hint });
  },
} satisfies Rule;

/** Those that need no proxy to be a fault come first. */
async function attemptsOn(context: RouteContext): Promise<Attempt[]> {
  const {
    client: { target },
    route,
  } = context;
  const known = await knownPublicPaths(context);
  const [open = "", ...others] = [...new Set([...known, "/health", "/"])].map((path) =>
    path.startsWith(target.prefix) ? path : target.prefix + path,
  );
  const host = headerValue(target.headers, "Host") ?? new URL(target.origin).host;
  const urlHeaders = (url: string): Field[] => URL_HEADERS.map((name) => [name, url]);
  const { path } = route;
  return [
    // A guard that rebuilds the URL from Host sees this path, and takes the real one for a query.
    ...[open, ...others.slice(0, 1)].map(
      (each): Attempt => ({ path, fields: [["Host", `${host}${each}?`]] }),
    ),
    { path, fields: [INTERNAL, ...LOCAL] },
    { path, fields: urlHeaders(open) },
    // The query keeps a cache from storing the protected answer as the public page.
    {
      path: withQuery(context.path, "vox-conformance=1"),
      fields: urlHeaders(target.prefix + path),
    },
  ];
}
