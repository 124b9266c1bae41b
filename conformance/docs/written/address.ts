import { headerValue } from "../../model/exchange.ts";
import type { WrittenRequest } from "./piece.ts";

const ORIGIN = /^(?:https?|\{\{?\w+\}\}?|<\w+>):\/\/(?:([^/?#]*)@)?([^/?#]*)/i;
const BARE_HOST =
  /^(?:localhost|[\w-]+(?:\.[\w-]+)+(?=[:/])|[\w-]+(?=:\d)|\[[\da-f:]+\]|(?=:\d))(?::[^/?]+)?(?=[/?]|$)/i;
const LEADING_VARIABLE = /^(?:\$?\{\{[^{}]+\}\}|\$?\{[^{}]+\}|<[^<>]+>|\$\w+)(?::[^/?]+)?/;
const NAMES_SERVER = /base|host|server|origin|root|addr|domain|api/i;

export interface Address {
  /** Path and query. It starts with a placeholder if that stands for a whole URL. */
  path: string;
  /** With its port, if it has one. A variable that stands for the host counts only with a port. */
  host?: string;
  /** The `name:password` before the host. */
  user?: string;
}

/** Splits a documented URL into the server that it names and the rest. */
export function splitAddress(written: string): Address {
  const url = written.includes("#") ? written.slice(0, written.indexOf("#")) : written;
  if (url.startsWith("/") || url === "*") return { path: url };
  const [origin, user, host] = ORIGIN.exec(url) ?? [];
  if (origin)
    return {
      path: rooted(url.slice(origin.length)),
      host: host || undefined,
      user: user || undefined,
    };

  const variable = LEADING_VARIABLE.exec(url)?.[0];
  if (variable) {
    const rest = url.slice(variable.length);
    if (/:\d+$/.test(variable)) return { path: rooted(rest), host: variable };
    return { path: rest.startsWith("/") || NAMES_SERVER.test(variable) ? rooted(rest) : url };
  }
  const bare = BARE_HOST.exec(url)?.[0];
  return bare ? { path: rooted(url.slice(bare.length)), host: bare } : { path: rooted(url) };
}

function rooted(path: string): string {
  return path.startsWith("/") ? path : `/${path}`;
}

/** The host that the page has in mind for a request, if it names one. */
export function documentedHost({ target, headers }: WrittenRequest): string | undefined {
  return (splitAddress(target).host ?? headerValue(headers, "Host"))?.toLowerCase();
}

/** What follows `prefix` in `path`, if `path` is under it. */
export function afterPrefix(path: string, prefix: string): string | undefined {
  if (!path.startsWith(prefix)) return undefined;
  const rest = path.slice(prefix.length);
  return /^([/?]|$)/.test(rest) ? rest : undefined;
}

/** Whether a host, with or without a port, is the reader's own machine. */
export function isLocalHost(host: string): boolean {
  return /^(localhost|127\.0\.0\.1|0\.0\.0\.0|\[::1?\]|)(:\d+)?$/.test(host);
}

/** Whether a host is local, or one of the names that RFC 2606 keeps for examples. */
export function isExampleHost(host: string): boolean {
  return isLocalHost(host) || /^([\w-]+\.)*example(\.(com|org|net))?(:\d+)?$/.test(host);
}
