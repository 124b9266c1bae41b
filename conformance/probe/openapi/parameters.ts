import { FIELD_NAME } from "../../../reference-impl/header.ts";
import { type Field, headerValue } from "../../model/exchange.ts";
import { IN_QUERY } from "../../model/query-fields.ts";
import { isWrite, PLACEHOLDER, type Route, type Vars, varNamed } from "../routes/route.ts";
import type { Document } from "./document.ts";
import { isNode, type Node, textOf } from "./nodes.ts";
import { exampleOf, MARK, madeUpFor, typeOf } from "./samples.ts";
import type { Carrier, Security } from "./security.ts";

/** The names that a credential usually has when a document lists it as a parameter. */
const CREDENTIAL = /^(x-)?((access|auth|api)[_-]?token|token|api[_-]?key)$/i;
/** An example with such a name may be a working key, so it is not sent where that could matter. */
const MAYBE_SECRET = /authorization|cookie|token|api.?key|secret|password|session|^sid$/i;
const SET_BY_THE_KIT = /^(accept|content-(type|length)|host|connection|transfer-encoding)$/i;

/** A parameter that a request must carry. */
export interface Parameter {
  name: string;
  /** As the document gives it, with its place and its style. */
  definition: Node;
  type: string;
  format: string;
  /** From `--var` or from the document. */
  value: unknown;
  /** The document gave the value, so it may name no record on this server. */
  isExample: boolean;
  /** For when there is no `value`: one of the right type, which probably names no record. */
  madeUp: unknown;
}

export interface ParameterContext {
  document: Document;
  vars: Vars;
  schemes: ReadonlyMap<string, Carrier>;
  /** Gains the header parameters that turn out to be credentials. */
  credentialHeaders: Set<string>;
}

/**
 * The required parameters, less those that are credentials: a request that carried one would not be
 * anonymous. A credential in the query that `--var` gives is returned apart, for the probe to vary.
 */
export function parametersOf(
  { document, vars, schemes, credentialHeaders }: ParameterContext,
  route: Route,
  described: readonly Node[],
  security: Security,
): { parameters: Parameter[]; queryCredentials: Field[] } {
  const { headers } = document.source.target;
  const inPath = [...route.template.matchAll(PLACEHOLDER)].map(
    ([, name]) =>
      described.find((each) => each.in === "path" && each.name === name) ?? { in: "path", name },
  );
  const required = described.filter((each) => each.required === true && each.in !== "path");
  // A route that `--public` makes guarded names no scheme, so it may take any.
  const carriers = security.guarded || !route.guarded ? security.carriers : [...schemes.values()];
  const keys = new Set(carriers.flatMap(({ place, name }) => (place === "query" ? name : [])));

  const isSent = (definition: Node): boolean => {
    const [place, name] = [definition.in, textOf(definition.name)];
    const given = varNamed(vars, name);
    const isScheme = [...schemes.values()].some(
      (scheme) => scheme.name.toLowerCase() === name.toLowerCase(),
    );
    if (place === "header") {
      if (CREDENTIAL.test(name)) credentialHeaders.add(name.toLowerCase());
      const isTaken = headerValue(headers, name) !== undefined || SET_BY_THE_KIT.test(name);
      return !isScheme && !isTaken && !MAYBE_SECRET.test(name) && FIELD_NAME.test(name);
    }
    if (place === "cookie") {
      const cookies = headerValue(headers, "Cookie")?.split(/; */) ?? [];
      const isTaken = cookies.some((cookie) => cookie.startsWith(`${name}=`));
      return !isScheme && !isTaken && !MAYBE_SECRET.test(name) && FIELD_NAME.test(name);
    }
    if (place !== "query") return place === "querystring";
    // A route that the document leaves open may need a token of another kind, as a reset link does.
    const isNamedSo = CREDENTIAL.test(name) && (route.guarded || given === undefined);
    if (isScheme || isNamedSo || repeatsCredential(given, headers)) keys.add(name);
    return !keys.has(name) && !(isWrite(route) && MAYBE_SECRET.test(name));
  };

  const parameters = [...inPath, ...required.filter(isSent)].map((definition): Parameter => {
    const name = textOf(definition.name);
    const value = varNamed(vars, name) ?? exampleOf(document, definition);
    const isBlank = value === "" || (Array.isArray(value) && value.length === 0);
    const madeUp = madeUpFor(document, definition) ?? MARK;
    const isVague = madeUp === "" || (isNode(madeUp) && Object.keys(madeUp).length === 0);
    return {
      name,
      definition,
      ...typeOf(document, definition),
      value: isBlank ? undefined : value,
      isExample: value !== undefined && varNamed(vars, name) === undefined,
      madeUp: isVague ? MARK : madeUp,
    };
  });
  const queryCredentials = [...keys].flatMap((name): Field[] => {
    const value = varNamed(vars, name);
    return value === undefined ? [] : [[IN_QUERY + name, value]];
  });
  return { parameters, queryCredentials };
}

/** Whether a `--var` is the secret of the `Authorization` header, given once more. */
function repeatsCredential(value: string | undefined, headers: readonly Field[]): boolean {
  return !!value && headerValue(headers, "Authorization")?.replace(/^\S+ +/, "") === value;
}
