import { InputError } from "../../text/input-error.ts";
import {
  isLogout,
  isWrite,
  PLACEHOLDER,
  type Route,
  type Vars,
  varNamed,
} from "../routes/route.ts";
import { BadRef, type Document } from "./document.ts";
import { entriesOf, isNode, listIn, type Node, textOf } from "./nodes.ts";
import { type Parameter, type ParameterContext, parametersOf } from "./parameters.ts";
import { bodyOf } from "./samples.ts";
import { carriersOf, securityOf } from "./security.ts";
import { isTarget } from "./source.ts";

export const MAX_OPERATIONS = 2000;

const METHODS = ["get", "head", "post", "put", "patch", "delete", "query"];
/**
 * A preflight is open whatever the document says, TRACE echoes credentials, and CONNECT opens a
 * tunnel.
 */
const LEFT_OUT = /^(options|trace|connect)$/i;

/** A route as the document describes it, before its parameters are filled in. */
export interface Operation {
  route: Route;
  /** What goes between the target's own path and the route's. */
  base: string;
  parameters: Parameter[];
}

interface Operations {
  operations: Operation[];
  /** The method of each operation that the probe never sends. */
  leftOut: string[];
  /** The headers that hold credentials, in lower case. */
  credentialHeaders: string[];
}

/** What the operations of one document are read with. */
interface Reader extends ParameterContext {
  /** Overrules what the document says. */
  isGuarded: ((route: Route, base: string) => boolean) | undefined;
}

export async function readOperations(
  document: Document,
  vars: Vars,
  isGuarded?: Reader["isGuarded"],
): Promise<Operations> {
  const schemes = await document.withParts(() => carriersOf(document));
  const inHeaders = [...schemes.values()].filter(({ place }) => place === "header");
  const credentialHeaders = new Set(inHeaders.map(({ name }) => name.toLowerCase()));
  const reader = { document, vars, schemes, credentialHeaders, isGuarded };
  const operations: Operation[] = [];
  const leftOut: string[] = [];

  const paths = await located('"paths"', () =>
    document.withParts(() => document.resolve(document.root.paths)),
  );
  for (const [template, given] of entriesOf(paths)) {
    if (template.startsWith("x-")) continue;
    await located(JSON.stringify(template.slice(0, 200)), async () => {
      const item = await unlessExternal(document, given);
      if (item instanceof BadRef) return operations.push(unread(reader, "GET", template, item));
      for (const [method, each] of methodsOf(item)) {
        if (LEFT_OUT.test(method)) leftOut.push(method);
        else operations.push(await readOperation(reader, bare(method, template), item, each));
        if (operations.length > MAX_OPERATIONS) break;
      }
    });
    if (operations.length > MAX_OPERATIONS) {
      throw new InputError(
        `It is over the limit of ${MAX_OPERATIONS} operations. Split it, and probe each part.`,
      );
    }
  }
  if (operations.length === 0) throw new InputError('It has no operation under "paths".');
  return { operations, leftOut, credentialHeaders: [...credentialHeaders] };
}

/** Adds the place to a mistake in the document. */
async function located<T>(place: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof BadRef || error instanceof InputError)) throw error;
    throw new InputError(`In ${place}, ${error.message}.`);
  }
}

/**
 * A path or an operation that is missing from its own file is a mistake. One in another file is
 * only unread.
 */
async function unlessExternal(document: Document, given: unknown): Promise<Node | BadRef> {
  try {
    return await document.withParts(() => document.resolve(given));
  } catch (error) {
    if (error instanceof BadRef && error.external) return error;
    throw error;
  }
}

function methodsOf(item: Node): [method: string, operation: unknown][] {
  const usual = [...METHODS, "options", "trace"].map((name) => [name, item[name]] as const);
  return [...usual, ...entriesOf(item.additionalOperations)].flatMap(([name, operation]) =>
    isNode(operation) ? [[name.toUpperCase(), operation]] : [],
  );
}

function bare(method: string, template: string): Route {
  const route = { method, template, path: template, headers: [], resources: [] };
  return { ...route, guarded: false, documented: true, endsLogin: false };
}

/** Nothing says that an unread operation is open, so it counts as a guard that went unchecked. */
function unread(reader: Reader, method: string, template: string, error: BadRef): Operation {
  const { document, schemes, isGuarded } = reader;
  const route = bare(method, template);
  const guarded =
    isGuarded?.(route, basePath(reader, document.root.servers)) ??
    (schemes.size > 0 || document.root.security !== undefined);
  return blocked({ ...route, guarded }, error);
}

function blocked(route: Route, { message }: BadRef): Operation {
  const cause = "It needs a $ref that cannot be followed.";
  return {
    route: { ...route, obstacle: { reason: `Its ${message}.`, cause } },
    base: "",
    parameters: [],
  };
}

async function readOperation(
  reader: Reader,
  start: Route,
  item: Node,
  given: unknown,
): Promise<Operation> {
  const { document, schemes } = reader;
  const { method, template } = start;
  const operation = await unlessExternal(document, given);
  if (operation instanceof BadRef) return unread(reader, method, template, operation);

  const security = securityOf(operation.security ?? document.root.security ?? [], schemes);
  const base = basePath(reader, operation.servers ?? item.servers ?? document.root.servers);
  const route: Route = {
    ...start,
    guarded: reader.isGuarded?.(start, base) ?? security.guarded,
    endsLogin: [template, operation.operationId, operation.summary].map(textOf).some(isLogout),
    ...(security.neededTogether.length > 0 && { neededTogether: security.neededTogether }),
  };
  if (!/^[A-Z][A-Z\d_-]*$/.test(method)) {
    const reason = "Its method has a name that the probe cannot send.";
    return { route: { ...route, obstacle: { reason, cause: reason } }, base: "", parameters: [] };
  }
  try {
    return await document.withParts(() => {
      const listed = [...listIn(item.parameters), ...listIn(operation.parameters)];
      const resolved = listed.map((each) => document.resolve(each));
      // An operation's parameter replaces the path's one of the same name and place.
      const described = [
        ...new Map(
          resolved.map((each) => [`${textOf(each.in)} ${textOf(each.name)}`, each]),
        ).values(),
      ];
      const { parameters, queryCredentials } = parametersOf(reader, route, described, security);
      const body = isWrite(route) ? bodyOf(document, operation, described) : undefined;
      return {
        route: {
          ...route,
          ...(queryCredentials.length > 0 && { queryCredentials }),
          ...(body && { headers: [body.type], body: body.text }),
        },
        base,
        parameters,
      };
    });
  } catch (error) {
    if (error instanceof BadRef) return blocked(route, error);
    throw error;
  }
}

/** Of a server's URL, only the path is used. */
function basePath({ document: { root, source }, vars }: Reader, servers: unknown): string {
  const { target, url: own } = source;
  const urls = listIn(servers).flatMap((server) => {
    if (!isNode(server)) return [];
    const variables = isNode(server.variables) ? server.variables : {};
    const text = textOf(server.url ?? "/").replace(PLACEHOLDER, (_all, name: string) => {
      const variable = variables[name];
      return varNamed(vars, name) ?? textOf(isNode(variable) ? variable.default : name);
    });
    return URL.parse(text, own.protocol === "file:" ? target.origin : own.href) ?? [];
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
