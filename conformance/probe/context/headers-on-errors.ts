import { headerValue } from "../../model/exchange.ts";
import { listOf } from "../../text/wording.ts";
import { type ProbeClient, type ProbeResponse, UNKNOWN_PATH } from "../client/client.ts";
import { barePath, isRedirect, isSuccess, onlyNormalises } from "../client/responses.ts";
import { CheckSkipped } from "../client/verdicts.ts";

/** The headers of one middleware. */
interface HeaderGroup {
  /** Such as `security headers`. */
  noun: string;
  names: string[];
  /** The middleware may cover only a part of the app. Otherwise a handler may be what sets them. */
  partial: boolean;
  /** Whether a 429 needs them too. */
  coversLimiter?: boolean;
  /** Default: the header is there, with any value. */
  has?(response: ProbeResponse, name: string): boolean;
}

/** Middleware that is registered too far in leaves its headers off whatever is answered outside it. */
export function judgeOnErrors(
  client: ProbeClient,
  responses: ProbeResponse[],
  group: HeaderGroup,
  home: string,
): string {
  const plain = responses.filter(
    ({ request }) =>
      !request.synthetic && request.method !== "HEAD" && request.method !== "OPTIONS",
  );
  // A home page may do nothing but redirect.
  const works = (response: ProbeResponse): boolean =>
    isSuccess(response) ||
    (group.partial && isRedirect(response) && response.request.path === home);
  const successes = plain.filter(
    (response) => works(response) && !response.request.unauthenticated,
  );
  const has = (response: ProbeResponse, name: string): boolean =>
    group.has?.(response, name) ?? headerValue(response.headers, name) !== undefined;
  const commonTo = (some: ProbeResponse[]): string[] =>
    group.names.filter((name) => some.length > 0 && some.every((response) => has(response, name)));

  const sections = new Map<string, ProbeResponse[]>();
  for (const response of successes) {
    for (const section of sectionsOf(response)) {
      const members = sections.get(section) ?? [];
      sections.set(section, members);
      members.push(response);
    }
  }
  const atHome = successes.filter(({ request }) => request.path === home);
  const everywhere = commonTo(successes);
  // One route's middleware is no promise about paths that have no route.
  const oneRouteOnly =
    atHome.length === 0 && new Set(successes.map(({ request }) => request.path)).size < 2;
  const owedBy = (error: ProbeResponse): string[] => {
    const section = sectionsOf(error).find((each) => sections.has(each));
    if (section !== undefined)
      return group.partial ? commonTo(sections.get(section) ?? []) : everywhere;
    if (oneRouteOnly && error.status === 404) return [];
    return group.partial && atHome.length > 0 ? commonTo(atHome) : everywhere;
  };

  const isError = (response: ProbeResponse): boolean =>
    response.status >= 400
      ? response.status !== 429 || group.coversLimiter === true
      : response.request.unauthenticated === true &&
        isRedirect(response) &&
        !onlyNormalises(response, client.target.prefix);
  const judged = plain
    .filter(isError)
    .map((error) => ({ error, owed: owedBy(error) }))
    .filter(({ owed }) => owed.length > 0);
  const lacking = judged
    .map(({ error, owed }) => ({ error, names: owed.filter((name) => !has(error, name)) }))
    .filter(({ names }) => names.length > 0);
  const [first] = lacking;
  if (first) {
    const kinds = new Map(lacking.toReversed().map(({ error }) => [error.status, error]));
    const places = [...kinds.values()]
      .sort((one, other) => one.status - other.status)
      .map(describe);
    const sources = new Set([...kinds.values()].map(sourceOf));
    throw client.failure(
      first.error.request,
      `Successes have ${listOf(first.names, 3)}, but ${places.join(" and ")} ${places.length > 1 ? "do" : "does"} not. So the middleware runs inside ${[...sources].join(" and ")}.`,
    );
  }
  const statuses = [...new Set(judged.map(({ error }) => error.status))].sort();
  if (statuses.length > 0) return `Each ${statuses.join(" and ")} has ${group.noun} too.`;
  const some = group.partial
    ? successes.some((response) => commonTo([response]).length > 0)
    : everywhere.length > 0;
  throw new CheckSkipped(
    some
      ? "The run saw no error to compare with. Name one with --error."
      : `No ordinary page has ${group.noun} to compare with.`,
  );
}

/** The path and its ancestors, the longest first: `/api/orders`, then `/api`. */
function sectionsOf({ request }: ProbeResponse): string[] {
  const segments = barePath(request.path).split("/");
  return segments
    .slice(1)
    .map((_segment, index) => segments.slice(0, segments.length - index).join("/"));
}

function describe({ status, request: { path } }: ProbeResponse): string {
  return `the ${status} ${path === UNKNOWN_PATH ? "for an unknown path" : `from ${path}`}`;
}

function sourceOf({ status, request }: ProbeResponse): string {
  if (status >= 500) return "the error handler";
  if (status === 429) return "the rate limiter";
  if (request.unauthenticated || status === 401 || status === 403) return "the guard";
  return status === 404 || status === 405 ? "the router" : "whatever rejects a bad request";
}
