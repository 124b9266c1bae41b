import type { ProbeResponse } from "../client/client.ts";
import { isRedirect } from "../client/responses.ts";

/** A header or a cookie. */
export interface HandlerHeader {
  /** Such as `the header X-Plan` or `the cookie session`. */
  label: string;
  name: string;
  value: string;
  cookie: boolean;
}

/** Headers that servers, proxies, guards and common middleware set, on some routes or on all. */
const SET_BY_MIDDLEWARE = new RegExp(
  `^(${[
    "date|server|via|connection|keep-alive|transfer-encoding|trailer|upgrade|alt-svc|allow",
    "content-(type|length|encoding|language)|accept(-.*)?|x-powered-by",
    "etag|last-modified|vary|age|expires|pragma|surrogate-.*|.*cache.*",
    "(www|proxy)-authenticate|authentication-info|x-(accepted-)?oauth-scopes|retry-after|.*rate-?limit.*",
    "access-control-.*|cross-origin-.*|.*-policy(-report-only)?|strict-transport-security",
    "x-(frame|content-type|download)-options|x-xss-protection|x-dns-prefetch-control|x-robots-tag",
    "x-permitted-cross-domain-policies|origin-agent-cluster|expect-ct|nel|report-to|reporting-endpoints",
    ".*(request|correlation|trace|span|transaction)-?id|trace(parent|state|response)|x-b3-.*",
    "server-timing|timing-allow-origin|.*(response|process|processing|execution|elapsed)[-_]?time.*|x-runtime",
    "(x-)?api-(version|supported-versions)|deprecation|sunset|cf-.*|x-(amz|amzn|envoy|vercel|kong)-.*",
  ].join("|")})$`,
  "i",
);
const ANTI_FORGERY = /csrf|xsrf|antiforgery/i;

/** The headers and cookies of an answer that its handler could have set. */
export function handlerHeadersOf(response: ProbeResponse): HandlerHeader[] {
  return response.headers
    .flatMap(([name, value]): HandlerHeader[] => {
      if (name.toLowerCase() === "set-cookie") return cookieIn(value);
      if (SET_BY_MIDDLEWARE.test(name)) return [];
      if (name.toLowerCase() === "location" && isRedirect(response)) return [];
      return [{ label: `the header ${name}`, name: name.toLowerCase(), value, cookie: false }];
    })
    .filter(({ name }) => !ANTI_FORGERY.test(name));
}

/** The values that `marks` have for the header or cookie that `mark` names. */
export function valuesLike(header: HandlerHeader, headers: HandlerHeader[]): string[] {
  return headers
    .filter(({ name, cookie }) => name === header.name && cookie === header.cookie)
    .map(({ value }) => value);
}

/** A cookie that is being removed gives nothing away. */
function cookieIn(line: string): HandlerHeader[] {
  const [, name = "", value = ""] = /^([^=;]*)=([^;]*)/.exec(line) ?? [];
  const expires = Date.parse(/;\s*expires=([^;]*)/i.exec(line)?.[1] ?? "");
  const removed = /;\s*max-age=(0|-\d+)\s*(;|$)/i.test(line) || expires < Date.UTC(2001, 0);
  if (removed || /^("")?$/.test(value)) return [];
  return [{ label: `the cookie ${name}`, name, value, cookie: true }];
}
