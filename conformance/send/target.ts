import { type Field, type HttpRequest, withHeaders } from "../model/exchange.ts";
import type { Sessions } from "../model/sessions.ts";
import { InputError } from "../text/input-error.ts";

/** A server, and how to talk to it. */
export interface Target {
  /** Scheme, host and port. */
  origin: string;
  /** What every path starts with, such as `/api`. Never ends in a slash. */
  prefix: string;
  /** Added to every request, in place of any header of the same name. */
  headers: Field[];
  /** How long one request may take, from connecting to its last byte. */
  timeoutMs: number;
  /** Accept any certificate. */
  insecure: boolean;
  /** Present if the settings name users. The first one's credentials are among `headers`. */
  sessions?: Sessions | undefined;
}

const DEFAULT_TIMEOUT_MS = 5000;
export const MAX_HEAD_BYTES = 64 * 1024;
export const MAX_RESPONSE_BYTES = 8 * 1024 * 1024;

/** curl sends both, and some servers refuse a request without them. */
const USUAL_HEADERS: Field[] = [
  ["User-Agent", "vox-conformance"],
  ["Accept", "*/*"],
];

/** As in `ada:1234/56@localhost`, but not `localhost:3000/@scope` or `example.com:80/ada@home`. */
const MISREAD_PASSWORD = /^(https?:\/\/)?(?!localhost:)[^/:.[]+:\d*[/?#][^@]*(?<!\/)@/i;

/**
 * `unix:/path`, `http+unix://…`, nginx's `http://unix:/path`, or the path of a socket. A host may
 * be named unix.
 */
const UNIX_SOCKET = /^(https?(:\/\/|\+))?unix:(?!\d+(\/|$))|^\.{0,2}\/.*\.sock(et)?$/i;

/** A scheme with no host after it, or a path alone. A URL parser takes either for a host's name. */
const NO_HOST = /^https?:?\/*$|^(?!localhost:)[a-z][\w+-]*:\/(?!\/)|^\.*\/(?!\/)/i;

/** Accepts a URL as people type it: `http://localhost:3000/api/`, `localhost:3000` or `:3000`. */
export function parseTarget(
  typed: string,
  options: Partial<Omit<Target, "origin" | "prefix">> = {},
): Target {
  const text = typed.trim().replace(/^:?(?=\d+(\/|$))/, "localhost:");
  if (UNIX_SOCKET.test(text)) {
    throw new InputError(
      "The kit cannot connect to a Unix socket. Have the server listen on a TCP port, and give that, as in localhost:3000.",
    );
  }
  const url = URL.parse(/^[a-z][\w+.-]*:\/\//i.test(text) ? text : `http://${text}`);
  // Neither message shows the URL. A password with a slash in it makes one that reads as a path.
  if (url?.username || url?.password || (url ? MISREAD_PASSWORD : /@/).test(text)) {
    throw new InputError(
      'The URL holds credentials. Pass them as --header "Authorization: Basic …".',
    );
  }
  if (/\?./.test(text))
    throw new InputError("The URL has a query. Give only the server and a path prefix.");
  if (!url || !/^https?:$/.test(url.protocol) || NO_HOST.test(text)) {
    throw new InputError(`"${typed}" is not an HTTP URL. Write it like http://localhost:3000.`);
  }
  return {
    origin: url.origin,
    prefix: url.pathname.replace(/\/+$/, ""),
    headers: options.headers ?? [],
    timeoutMs: options.timeoutMs ?? DEFAULT_TIMEOUT_MS,
    insecure: options.insecure ?? false,
  };
}

export function urlOf(target: Target): string {
  return target.origin + target.prefix;
}

/** The request as it goes to this target: under its prefix, with its headers, and in ASCII. */
export function address(target: Target, request: HttpRequest): HttpRequest {
  const path = request.target.startsWith("/") ? target.prefix + request.target : request.target;
  const headers = withHeaders(withHeaders(USUAL_HEADERS, request.headers), target.headers);
  return {
    ...request,
    target: path.toWellFormed().replace(/[^!-~]+/g, encodeURIComponent),
    headers: target.sessions?.latest(headers) ?? headers,
  };
}
