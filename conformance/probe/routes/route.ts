import { type Field, SAFE_METHODS } from "../../model/exchange.ts";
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
  /** It comes from a document alone, so nobody has vouched that the credentials open it. */
  documented: boolean;
  /** Asking for it with credentials may end their session. */
  endsLogin: boolean;
  /** Where a GET may show what a write changes, the likeliest first. */
  resources: Pick<Route, "path" | "headers">[];
  /** Why it cannot be asked for, and the flags that would mend that. */
  obstacle?: { reason: string; cause: string; flags?: string[] };
}

export type Vars = Readonly<Record<string, string>>;

export const PLACEHOLDER = /\{([^{}/]+)\}/g;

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

/** Reads the value of a `--guard`. */
export function guardedRoute(typed: string, vars: Vars): Route {
  const [, verb = "GET", template = typed] = /^([a-z]+) +(\S.*)$/is.exec(typed) ?? [];
  const method = verb.toUpperCase();
  if (!SAFE_METHODS.has(method) && !/^(POST|PUT|PATCH|DELETE)$/.test(method)) {
    throw new InputError(
      `--guard takes GET, HEAD, OPTIONS, POST, PUT, PATCH or DELETE before its path, not ${verb}.`,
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
    const twin = documented.find(
      (other) => other.method === route.method && other.path === route.path && !other.obstacle,
    );
    const merged = twin ? { ...twin, guarded: true, documented: false } : route;
    routes.set(labelOf(merged), merged);
  }
  return [...routes.values()];
}
