import { headerValue } from "../../model/exchange.ts";
import type { Target } from "../../send/target.ts";
import type { Head } from "../../send/wire/head.ts";
import type { ProbeResponse } from "./client.ts";
import { CheckSkipped } from "./verdicts.ts";

/** Only resolves relative addresses. Nothing is ever sent there. */
const BASE = "http://relative.invalid";

/** A rate limiter's answer says nothing about the app behind it. */
export function unlessLimited<T extends { status: number }>(response: T): T {
  if (response.status !== 429) return response;
  throw new CheckSkipped(
    "The server answered 429 Too Many Requests. Raise its rate limit for the probe, or narrow the run with --only.",
  );
}

/** A WebSocket that opens is a success too. */
export function isSuccess({ status }: Head): boolean {
  return (status >= 200 && status < 300) || status === 101;
}

export function isRedirect({ status, headers }: ProbeResponse): boolean {
  return status >= 300 && status < 400 && headerValue(headers, "Location") !== undefined;
}

/** Whether it has a status by which a client knows that it has to sign in, or may not. */
export function isRefusal(response: ProbeResponse): boolean {
  return response.status === 401 || response.status === 403 || isRedirect(response);
}

export function destinationOf(response: ProbeResponse): URL | undefined {
  if (!isRedirect(response)) return undefined;
  const from = response.request.path.replace(/^https?:\/\/[^/]*/, "");
  return URL.parse(headerValue(response.headers, "Location") ?? "", BASE + from) ?? undefined;
}

/**
 * Whether `answer` redirects where all of `others` do, apart from the parts that vary among them.
 */
export function sameDestination(others: ProbeResponse[], response: ProbeResponse): boolean {
  const [first, ...rest] = others.map(partsOf);
  const parts = partsOf(response);
  if (!first || !parts || first.length !== parts.length) return false;
  return first.every(
    (part, index) => part === parts[index] || rest.some((other) => other && other[index] !== part),
  );
}

/** Whether a redirect only normalises the path, as from `/admin` to `/admin/` or to HTTPS. */
export function onlyNormalises(response: ProbeResponse, prefix: string): boolean {
  const normalise = (path: string): string => barePath(path).toLowerCase();
  const to = destinationOf(response)?.pathname;
  const { path } = response.request;
  return (
    to !== undefined && [path, prefix + path].some((asked) => normalise(asked) === normalise(to))
  );
}

/** The path and query to ask for next, if the redirect stays on the target and under its prefix. */
export function nextPath(response: ProbeResponse, target: Target): string | undefined {
  const here = new URL(target.origin);
  here.host = headerValue(target.headers, "Host") ?? here.host;
  if (isSecure(target)) here.protocol = "https:";
  const from = here.origin + target.prefix + response.request.path;
  const to =
    isRedirect(response) && URL.parse(headerValue(response.headers, "Location") ?? "", from);
  if (!to || to.origin !== here.origin || !to.pathname.startsWith(`${target.prefix}/`)) return;
  return to.pathname.slice(target.prefix.length) + to.search;
}

/** Whether the server has reason to think that its client speaks HTTPS. */
export function isSecure({ origin, headers }: Target): boolean {
  return (
    origin.startsWith("https:") ||
    /^https\b/i.test(headerValue(headers, "X-Forwarded-Proto") ?? "") ||
    /\bproto="?https/i.test(headerValue(headers, "Forwarded") ?? "")
  );
}

export function withQuery(path: string, query: string): string {
  return `${path}${path.includes("?") ? "&" : "?"}${query}`;
}

/** A path without its query and its last slash. */
export function barePath(path: string): string {
  return path.replace(/\/?(\?.*)?$/s, "");
}

/** The status in words that are safe to report: a query may hold a token. */
export function describeStatus(response: ProbeResponse): string {
  const to = destinationOf(response);
  if (!to) return String(response.status);
  return `${response.status} to ${to.href.replace(BASE, "").replace(/[?#].*/s, "")}`;
}

function partsOf(response: ProbeResponse): string[] | undefined {
  const to = destinationOf(response);
  // Long numbers are clocks, which two samples from the same second do not show to vary.
  const query = to && [...to.searchParams].flat().map((part) => part.replace(/\d{6,}/g, "0"));
  // A handler may send each user to a record of their own.
  const path = to?.pathname.split("/").map((part) => part.replace(/^\d+$/, "0"));
  return to && query && path && [to.host, ...path, "?", ...query];
}

/** The items of a header that holds a list, in lower case. */
export function itemsOf({ headers }: ProbeResponse, name: string): string[] {
  return (
    headerValue(headers, name)
      ?.toLowerCase()
      .match(/[^\s,]+/g) ?? []
  );
}

/** Whether no cache would give this answer to a request with another value of the header `name`. */
export function variesBy(response: ProbeResponse, name: string): boolean {
  return (
    itemsOf(response, "Vary").some((item) => item === "*" || item === name.toLowerCase()) ||
    itemsOf(response, "Cache-Control").includes("no-store")
  );
}
