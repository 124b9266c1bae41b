import { type Field, headerValue, valuesOf } from "../../model/exchange.ts";
import { IN_QUERY } from "../../model/query-fields.ts";
import { listOf } from "../../text/wording.ts";

// What a browser does with a request from another origin: the CORS protocol of the Fetch standard.

export const ALLOW_ORIGIN = "Access-Control-Allow-Origin";
export const ALLOW_CREDENTIALS = "Access-Control-Allow-Credentials";
const ALLOW_METHODS = "Access-Control-Allow-Methods";
const ALLOW_HEADERS = "Access-Control-Allow-Headers";

const SIMPLE_METHODS = ["GET", "HEAD", "POST"];
const TOKEN = /^[!#$%&'*+.^_`|~\w-]+$/;
const FORM_TYPE = /^(application\/x-www-form-urlencoded|multipart\/form-data|text\/plain)\s*(;|$)/i;
/** A script cannot set these. The browser or a proxy adds them, to a preflight too. */
const NOT_FROM_SCRIPT =
  /^(accept-(charset|encoding)|date|dnt|forwarded|host|origin|referer|te|user-agent|via|x-real-ip|x-conformance-example|(proxy|sec|x-forwarded)-.*)$/i;

/** A request as a script on a page would make it. */
interface PageRequest {
  origin: string;
  method: string;
  /** The names that a preflight has to ask for, in lower case and in order. */
  unsafeHeaders: string[];
  withCookies: boolean;
}

/** Why a browser would stop. */
interface Block {
  /** Follows the name of the response, as in "The preflight for /a". */
  problem: string;
  fix: string;
  /**
   * `mistake`: the app tries to allow the request. `unlisted`: it may not want to. `varies`: some
   * browsers let the request through.
   */
  kind: "mistake" | "unlisted" | "varies";
}

export function pageRequest(origin: string, method: string, fields: readonly Field[]): PageRequest {
  const unsafe = fields
    .filter((field) => isFromScript(field[0]) && !isSafelisted(field))
    .map(([name]) => name.toLowerCase());
  const withCookies = valuesOf(fields, "Cookie").length > 0;
  return { origin, method, unsafeHeaders: [...new Set(unsafe)].sort(), withCookies };
}

export function needsPreflight({ method, unsafeHeaders }: PageRequest): boolean {
  return unsafeHeaders.length > 0 || !SIMPLE_METHODS.includes(method);
}

/** A preflight has none of the script's headers, and no cookie. */
export function preflightHeaders(request: PageRequest, fields: readonly Field[]): Field[] {
  const { method, unsafeHeaders } = request;
  const kept = fields.filter(([name]) => NOT_FROM_SCRIPT.test(name) || name.startsWith(IN_QUERY));
  const asking: Field[] = [["Access-Control-Request-Method", method]];
  if (unsafeHeaders.length > 0)
    asking.push(["Access-Control-Request-Headers", unsafeHeaders.join()]);
  return [...kept, ...asking];
}

/** Whether a response tries to allow the origin, even in a way that no browser accepts. */
export function meansToAllow(headers: readonly Field[], origin: string): boolean {
  const items = headerValue(headers, ALLOW_ORIGIN)?.split(/[\s,]+/) ?? [];
  return items.some(
    (item) => item === "*" || item.replace(/\/$/, "").toLowerCase() === origin.toLowerCase(),
  );
}

/** The standard's "CORS check", which both a preflight and the response itself must pass. */
export function originBlock(
  headers: readonly Field[],
  { origin, withCookies }: Pick<PageRequest, "origin" | "withCookies">,
): Block | undefined {
  const allowed = headerValue(headers, ALLOW_ORIGIN);
  if (!meansToAllow(headers, origin)) {
    const problem = allowed === undefined ? `has no ${ALLOW_ORIGIN}` : `does not allow ${origin}`;
    return { problem, fix: "Add the origin to the CORS middleware's list.", kind: "unlisted" };
  }
  const twice = [ALLOW_ORIGIN, ...(withCookies ? [ALLOW_CREDENTIALS] : [])].find((name) => {
    const items = headerValue(headers, name)?.split(/\s*,\s*/) ?? [];
    return valuesOf(headers, name).length > 1 || new Set(items).size < items.length;
  });
  if (twice) {
    const fix = `Two layers set ${twice}, such as a proxy and the app. Set it in only one of them.`;
    return mistake(`has ${twice} twice`, fix);
  }
  if (allowed !== origin && allowed !== "*") {
    const fix = `Send the request's own Origin, exactly, if it is on your list.`;
    return mistake(`has an ${ALLOW_ORIGIN} that is not just ${origin}`, fix);
  }
  if (!withCookies || (allowed === origin && headerValue(headers, ALLOW_CREDENTIALS) === "true")) {
    return undefined;
  }
  const lack = allowed === "*" ? `${ALLOW_ORIGIN}: *` : `no ${ALLOW_CREDENTIALS}: true`;
  return mistake(
    `has ${lack}, and the request has cookies`,
    "Turn on credentials in the CORS middleware, and list the origin in place of *.",
  );
}

/** What stops a request whose preflight has a 2xx status and these headers. */
export function preflightBlock(headers: readonly Field[], request: PageRequest): Block | undefined {
  const block = originBlock(headers, request);
  if (block) return block;
  const { method, unsafeHeaders, withCookies } = request;
  const listIn = (name: string): string[] =>
    headerValue(headers, name)
      ?.split(",")
      .flatMap((item) => item.trim() || []) ?? [];
  const malformed = [ALLOW_METHODS, ALLOW_HEADERS].find((name) =>
    listIn(name).some((item) => !TOKEN.test(item)),
  );
  if (malformed) {
    return mistake(
      `has an ${malformed} that is not a list of names`,
      "Put commas between the names.",
    );
  }

  const methods = listIn(ALLOW_METHODS);
  const names = listIn(ALLOW_HEADERS).map((name) => name.toLowerCase());
  const hasWildcard = (list: string[]): boolean => list.includes("*") && !withCookies;
  const lacksMethod = ![...SIMPLE_METHODS, ...methods].includes(method) && !hasWildcard(methods);
  const unnamed = unsafeHeaders.filter((name) => !names.includes(name));
  const lacking = hasWildcard(names) ? [] : unnamed;

  if (lacksMethod && methods.some((each) => each.toUpperCase() === method)) {
    return mistake(
      `does not list ${method} in capitals`,
      `Write the methods in ${ALLOW_METHODS} in capitals.`,
    );
  }
  const starred =
    lacksMethod && methods.includes("*")
      ? ALLOW_METHODS
      : lacking.length > 0 && names.includes("*") && ALLOW_HEADERS;
  if (starred) {
    const fix = "With cookies, * is no wildcard. List the methods and the headers by name.";
    return mistake(`has ${starred}: *, and the request has cookies`, fix);
  }
  const unlisted = [
    ...(lacksMethod ? [`the method ${method}`] : []),
    ...lacking.map((name) => `the header ${name}`),
  ];
  if (unlisted.length > 0) {
    const fix = "Add that to the CORS middleware's list of allowed methods or headers.";
    return { problem: `does not allow ${listOf(unlisted)}`, fix, kind: "unlisted" };
  }
  if (!unnamed.includes("authorization")) return undefined;
  // The standard says that * never covers it, but Chromium lets it through.
  const problem = `allows Authorization only by ${ALLOW_HEADERS}: *`;
  return { problem, fix: "List Authorization by name.", kind: "varies" };
}

function mistake(problem: string, fix: string): Block {
  return { problem, fix, kind: "mistake" };
}

function isFromScript(name: string): boolean {
  return !NOT_FROM_SCRIPT.test(name) && !/^cookie$/i.test(name) && !name.startsWith(IN_QUERY);
}

function isSafelisted([name, value]: Field): boolean {
  if (Buffer.byteLength(value) > 128) return false;
  if (/^(accept|content)-language$/i.test(name)) return /^[\da-z *,.;=-]*$/i.test(value);
  if (/^range$/i.test(name)) return /^bytes=\d+-\d*$/.test(value);
  if (/["():<>?@[\\\]{}]/.test(value)) return false;
  return /^accept$/i.test(name) || (/^content-type$/i.test(name) && FORM_TYPE.test(value));
}
