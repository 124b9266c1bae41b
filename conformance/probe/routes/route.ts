import { type Field, headerValue, SAFE_METHODS, withHeaders } from "../../model/exchange.ts";
import { problemWithPath } from "../../options/paths.ts";
import { InputError } from "../../text/input-error.ts";

export interface Route {
  method: string;
  /** As the flag or the document writes it, such as `/orders/{id}`. Ids are made from this. */
  template: string;
  /** What is asked for. */
  path: string;
  /** Those that its parameters and its body need. */
  headers: Field[];
  body?: string;
  guarded: boolean;
  /** Only a document names it, so the credentials may lack the rights to open it. */
  documented: boolean;
  /** Asking for it with credentials may end their session. */
  endsLogin: boolean;
  /** Where a GET may show what a write changes, the likeliest first. */
  resources: Pick<Route, "path" | "headers">[];
  /** Why it cannot be asked for, and the flags that would mend that. */
  obstacle?: { reason: string; cause: string; flags?: string[] };
  /**
   * A parameter has a made-up value, so the route is asked only without credentials. These flags
   * would give real ones.
   */
  madeUp?: string[];
  /** Its path holds an id that was taken from a collection, and may be another in the next run. */
  foundId?: true;
  /** The credentials that it takes in its query, each named with `IN_QUERY`. */
  queryCredentials?: Field[];
  /** The names of its credentials, if its document says that it needs them all at once. */
  neededTogether?: string[];
}

export type Vars = Readonly<Record<string, string>>;

export const PLACEHOLDER = /\{([^{}/]+)\}/g;

export const NEEDS_ALLOW_WRITES = "A write is sent only with --allow-writes.";

const LOGOUT = new RegExp(
  ` (${[
    "(log|sign)s?( (the )?(current )?user)? ?(out|off)",
    "revoke|deauth(enticate|orize)?",
    "(end|close|destroy|delete|invalidate|terminate|refresh|rotate)s? (the )?(current )?(session|token)",
    "(session|token|auth) (end|close|destroy|delete|invalidate|terminate|refresh|rotate)",
  ].join("|")}) `,
);

/** Whether a path, an operation's id or its summary suggests that it ends the caller's session. */
export function isLogout(name: string): boolean {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])|[^A-Za-z]+/g, " ").toLowerCase();
  return LOGOUT.test(` ${words} `);
}

/** Such as `GET /orders/{id}`. */
export function labelOf({ method, template }: Route): string {
  return `${method} ${template}`;
}

export function isWrite({ method }: Route): boolean {
  return !SAFE_METHODS.has(method);
}

export function varNamed(vars: Vars, name: string): string | undefined {
  return Object.hasOwn(vars, name) ? vars[name] : undefined;
}

export function escaped(value: string): string {
  return encodeURIComponent(value.toWellFormed());
}

/** The path one level up, unless that is the home page. */
export function parentOf(path: string): string | undefined {
  return path.replace(/\?.*/s, "").replace(/\/[^/]*\/?$/, "") || undefined;
}

/**
 * A route's own headers, and then a user's in place of any of the same name. Both keep their
 * cookies.
 */
export function withRouteHeaders(own: readonly Field[], user: readonly Field[]): Field[] {
  const cookies = [user, own].flatMap((fields) => headerValue(fields, "Cookie") ?? []);
  const merged = withHeaders(own, user);
  return cookies.length > 1 ? withHeaders(merged, [["Cookie", cookies.join("; ")]]) : merged;
}

/** Reads `[METHOD] PATH`. The method defaults to GET. */
export function splitRoute(typed: string): { method: string; path: string } {
  const [, method = "GET", path = typed] = /^([a-z]+) +(\S.*)$/is.exec(typed) ?? [];
  return { method: method.toUpperCase(), path };
}

/** Reads the value of a `--guard`. */
export function guardedRoute(typed: string, vars: Vars): Route {
  const { method, path: template } = splitRoute(typed);
  if (!SAFE_METHODS.has(method) && !/^(POST|PUT|PATCH|DELETE)$/.test(method)) {
    throw new InputError(
      `--guard takes GET, HEAD, OPTIONS, POST, PUT, PATCH or DELETE before its path, not ${method}.`,
    );
  }
  const path = template.replace(PLACEHOLDER, (_all, name: string) => {
    const value = varNamed(vars, name);
    if (value !== undefined) return escaped(value);
    throw new InputError(`--guard has no value for {${name}}. Add --var ${name}=VALUE.`);
  });
  const problem = problemWithPath(path);
  if (problem) throw new InputError(`--guard ${problem}.`);
  const resources = [path, parentOf(path)].flatMap((each) =>
    each && !isLogout(each) ? { path: each, headers: [] } : [],
  );
  const endsLogin = isLogout(template);
  return {
    method,
    template,
    path,
    headers: [],
    guarded: true,
    documented: false,
    endsLogin,
    resources,
  };
}

/** One route for each method and path. A `--guard` overrules what the document says of it. */
export function mergeRoutes(given: readonly Route[], documented: readonly Route[]): Route[] {
  const routes = new Map(documented.map((route) => [labelOf(route), route]));
  for (const route of given) {
    const same = documented.find(
      ({ method, path, obstacle, madeUp, foundId }) =>
        method === route.method && path === route.path && !obstacle && !madeUp && !foundId,
    );
    const merged = same ? { ...same, guarded: true, documented: false } : route;
    routes.set(labelOf(merged), merged);
  }
  return [...routes.values()];
}
