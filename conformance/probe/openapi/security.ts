import { IN_QUERY } from "../../model/query-fields.ts";
import { InputError } from "../../text/input-error.ts";
import type { Document } from "./document.ts";
import { entriesOf, isNode, type Node, textOf } from "./nodes.ts";

/** Where a security scheme puts its credential. */
export interface Carrier {
  place: string;
  name: string;
}

export interface Security {
  guarded: boolean;
  /** Of every scheme that the operation accepts. */
  carriers: Carrier[];
  /** Where it needs several credentials at once, those that it can never do without. */
  neededTogether: string[];
}

/** The document's security schemes, by their names. Call it inside `withParts`. */
export function carriersOf(document: Document): Map<string, Carrier> {
  const { components, securityDefinitions } = document.root;
  const declared = document.optional(components)?.securitySchemes ?? securityDefinitions;
  return new Map(
    entriesOf(document.optional(declared)).flatMap(([name, given]) => {
      const scheme = document.optional(given);
      return scheme ? [[name, carrierOf(scheme)]] : [];
    }),
  );
}

function carrierOf(scheme: Node): Carrier {
  if (scheme.in !== undefined && scheme.name !== undefined && scheme.type !== "http") {
    return { place: textOf(scheme.in), name: textOf(scheme.name) };
  }
  return scheme.type === "mutualTLS"
    ? { place: "tls", name: "" }
    : { place: "header", name: "Authorization" };
}

/**
 * A request must meet every scheme of one requirement, so an empty requirement leaves the route
 * open.
 */
export function securityOf(given: unknown, schemes: ReadonlyMap<string, Carrier>): Security {
  const requirements = isNode(given) ? [given] : given;
  if (!Array.isArray(requirements) || !requirements.every(isNode)) {
    throw new InputError('"security" is not a list of objects, such as [{ bearer: [] }]');
  }
  const choices = requirements.map((requirement) =>
    Object.keys(requirement).flatMap((name) => schemes.get(name) ?? []),
  );
  const [first = new Set<string>(), ...others] = choices.map(
    (carriers) => new Set(carriers.filter(({ name }) => name !== "").map(credentialName)),
  );
  const isCombined = [first, ...others].every(({ size }) => size > 1);
  return {
    guarded: requirements.length > 0 && requirements.every((each) => Object.keys(each).length > 0),
    carriers: choices.flat(),
    neededTogether: [...first].filter((name) => isCombined && others.every((all) => all.has(name))),
  };
}

/** As `--credential` would name it. */
function credentialName({ place, name }: Carrier): string {
  if (place === "query") return IN_QUERY + name;
  return place === "header" ? name.toLowerCase() : name;
}
