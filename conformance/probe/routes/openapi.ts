import { FIELD_NAME } from "../../../reference-impl/header.ts";
import { type Field, headerValue, SAFE_METHODS } from "../../model/exchange.ts";
import { problemWithPath } from "../../options/paths.ts";
import { quote } from "../../send/curl.ts";
import type { Target } from "../../send/target.ts";
import { InputError } from "../../text/input-error.ts";
import { type Document, isTarget, loadDocument } from "./document.ts";
import { BadRef, isNode, listIn, type Node, resolve, textOf } from "./refs.ts";
import {
  escaped,
  isLogout,
  isWrite,
  PLACEHOLDER,
  parentOf,
  type Route,
  type Vars,
  varNamed,
} from "./route.ts";
import { bodyOf, exampleOf } from "./samples.ts";

export const MAX_ROUTES = 2000;

/** A preflight is open whatever the document says, and TRACE echoes credentials. */
const METHODS = ["get", "head", "post", "put", "patch", "delete"];
const SECRET = /authorization|cookie|token|api.?key|secret|password/i;
const NOT_A_PARAMETER = /^(accept|content-(type|length)|host|connection|transfer-encoding)$/i;

export interface Api {
  routes: Route[];
  /** The headers that its security schemes name, in lower case. */
  credentialHeaders: string[];
}

interface Source extends Document {
  target: Target;
  vars: Vars;
  schemes: Node[];
}

/** The routes of an OpenAPI 3 or Swagger 2 document, with their parameters filled. */
export async function readApi(name: string, target: Target, vars: Vars): Promise<Api> {
  const document = await loadDocument(name, target);
  const { root } = document;
  const fail = (message: string): InputError => new InputError(`--openapi ${name}: ${message}`);
  const declared = isNode(root.components)
    ? root.components.securitySchemes
    : root.securityDefinitions;
  const schemes = Object.values(declared ?? root.securityDefinitions ?? {}).filter(isNode);
  const source = { ...document, target, vars, schemes };

  const routes: Route[] = [];
  for (const [template, item] of Object.entries(isNode(root.paths) ? root.paths : {})) {
    if (template.startsWith("x-")) continue;
    try {
      routes.push(...routesAt(source, template, item));
    } catch (error) {
      if (!(error instanceof BadRef || error instanceof InputError)) throw error;
      throw fail(`In ${JSON.stringify(template.slice(0, 200))}, ${error.message}.`);
    }
    if (routes.length > MAX_ROUTES) {
      throw fail(
        `It is over the limit of ${MAX_ROUTES} operations. Split it, and probe each part.`,
      );
    }
  }
  if (routes.length === 0) throw fail('It has no operation under "paths".');

  const readable = new Map(
    routes.flatMap((route) =>
      route.method === "GET" && !route.obstacle && !route.endsLogin
        ? [[stem(route.template), route]]
        : [],
    ),
  );
  for (const route of routes.filter(isWrite)) {
    const shown =
      readable.get(stem(route.template)) ?? readable.get(parentOf(route.template) ?? "");
    if (shown) route.resources.push(shown);
  }
  const inHeaders = schemes.filter((scheme) => scheme.in === "header");
  return {
    routes,
    credentialHeaders: inHeaders.map((scheme) => textOf(scheme.name).toLowerCase()),
  };
}

function stem(template: string): string {
  return template.replace(/\/$/, "");
}

function routesAt(source: Source, template: string, given: unknown): Route[] {
  const bare = (method: string): Route => ({
    method: method.toUpperCase(),
    template,
    path: template,
    headers: [],
    guarded: false,
    documented: true,
    endsLogin: false,
    resources: [],
  });
  const unlessRemote = (route: Route, read: () => Route[]): Route[] => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof BadRef && error.remote)) throw error;
      const cause =
        "It needs a $ref to another file, which the probe never fetches. Bundle the document into one file.";
      return [
        {
          ...route,
          obstacle: { reason: `Its ${error.message}. Bundle the document into one file.`, cause },
        },
      ];
    }
  };
  return unlessRemote(bare("get"), () => {
    const item = resolve(source.root, given);
    return METHODS.filter((method) => isNode(item[method])).flatMap((method) => {
      const route = bare(method);
      return unlessRemote(route, () => {
        const operation = resolve(source.root, item[method]);
        route.guarded = isGuarded(operation.security ?? source.root.security ?? []);
        route.endsLogin = [template, operation.operationId, operation.summary]
          .map(textOf)
          .some(isLogout);
        return [filled(source, route, item, operation)];
      });
    });
  });
}

/** Any one requirement will do, so an empty one leaves the route open. */
function isGuarded(security: unknown): boolean {
  const requirements = isNode(security) ? [security] : security;
  if (!Array.isArray(requirements) || !requirements.every(isNode)) {
    throw new InputError('"security" is not a list of objects, such as [{ bearer: [] }]');
  }
  return requirements.length > 0 && requirements.every((each) => Object.keys(each).length > 0);
}

function filled(source: Source, route: Route, item: Node, operation: Node): Route {
  const { root, vars, target } = source;
  const listed = [...listIn(item.parameters), ...listIn(operation.parameters)].map((each) =>
    resolve(root, each),
  );
  const parameters = new Map(
    listed.map((each) => [`${textOf(each.in)} ${textOf(each.name)}`, each]),
  );
  const lacking = new Set<string>();
  const fill = (name: string, parameter: Node = {}): string => {
    const example = varNamed(vars, name) ?? exampleOf(root, parameter);
    const [value] = [example].flat();
    if (value === undefined || value === "" || typeof value === "object") lacking.add(name);
    return textOf(value);
  };

  const query: string[] = [];
  const headers: Field[] = [];
  for (const parameter of parameters.values()) {
    const name = textOf(parameter.name);
    if (parameter.required !== true || isCredential(source, route, parameter)) continue;
    if (parameter.in === "query") query.push(`${escaped(name)}=${escaped(fill(name, parameter))}`);
    const given = headerValue(target.headers, name) !== undefined || NOT_A_PARAMETER.test(name);
    if (parameter.in === "header" && !given && FIELD_NAME.test(name)) {
      headers.push([name, fill(name, parameter).replace(/\p{Cc}/gu, " ")]);
    }
  }
  const own = route.template
    .replace(/#.*/s, "")
    .replace(PLACEHOLDER, (_all, name: string) =>
      escaped(fill(name, parameters.get(`path ${name}`))),
    )
    .replaceAll(" ", "%20");
  const base = basePath(source, operation.servers ?? item.servers ?? root.servers);
  const path =
    base + own + (query.length > 0 ? `${own.includes("?") ? "&" : "?"}${query.join("&")}` : "");

  if (lacking.size > 0) {
    const cause = "A parameter has no example.";
    const flags = [...lacking].map((name) => `--var ${quote(`${name}=VALUE`)}`);
    return { ...route, obstacle: { reason: `${cause} Add ${flags.join(" ")}.`, cause, flags } };
  }
  if (problemWithPath(own) ?? problemWithPath(path)) {
    const reason =
      "Its path cannot be sent: it is too long, or has a dot segment, a bad escape or no first slash.";
    return { ...route, obstacle: { reason, cause: reason } };
  }
  const body = isWrite(route) ? bodyOf(root, operation, [...parameters.values()]) : undefined;
  return {
    ...route,
    path,
    headers: body ? [...headers, body.type] : headers,
    ...(body && { body: body.text }),
  };
}

/** An example may be a working key, and a request that carried it would not be anonymous. */
function isCredential({ schemes }: Source, { method }: Route, parameter: Node): boolean {
  const name = textOf(parameter.name).toLowerCase();
  if (schemes.some((scheme) => textOf(scheme.name).toLowerCase() === name)) return true;
  return SECRET.test(name) && (parameter.in === "header" || !SAFE_METHODS.has(method));
}

/** What goes between the target's own path and a route's. Of a server's URL, only the path is used. */
function basePath({ root, servedAt, target, vars }: Source, servers: unknown): string {
  const urls = listIn(servers).flatMap((server) => {
    if (!isNode(server)) return [];
    const variables = isNode(server.variables) ? server.variables : {};
    const text = textOf(server.url ?? "/").replace(PLACEHOLDER, (_all, name: string) => {
      const variable = variables[name];
      return varNamed(vars, name) ?? textOf(isNode(variable) ? variable.default : name);
    });
    return URL.parse(text, target.origin + (servedAt ?? "/")) ?? [];
  });
  const server =
    urls.find((url) => isTarget(url, target)) ??
    urls.find((url) => url.hostname === "localhost") ??
    urls[0];
  const named = varNamed(vars, "basePath") ?? server?.pathname ?? textOf(root.basePath ?? "");
  const base = `/${named}`.replace(/\/+/g, "/").replace(/\/$/, "");
  // A URL with some other path says where the routes are on this server.
  return `${base}/`.startsWith(`${target.prefix}/`) ? base.slice(target.prefix.length) : "";
}
