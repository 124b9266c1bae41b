import type { Field } from "../../model/exchange.ts";
import type { Document } from "./document.ts";
import { toJson } from "./json.ts";
import { entriesOf, isNode, listIn, type Node, textOf } from "./nodes.ts";
import { spell } from "./styles.ts";

/** The text of a made-up value, so that a reader can find it in a log or a database afterwards. */
export const MARK = "vox-conformance";

/** Schemas can refer to each other without end, so a made-up value has at most this many parts. */
const MOST_VALUES = 200;
const DEEPEST = 8;
/** A larger example is left out. Many operations can share one, and YAML can make one hold itself. */
const MAX_EXAMPLE_CHARACTERS = 100_000;
const MAX_EXAMPLE_DEPTH = 100;
const BY_FORMAT = new Map([
  ["date", "2000-01-01"],
  ["date-time", "2000-01-01T00:00:00Z"],
  ["email", `${MARK}@example.com`],
  ["uri", "https://example.com/"],
  ["uuid", "00000000-0000-4000-8000-000000000000"],
]);

/** The value that the document itself offers for a parameter, a media type or a schema. */
export function exampleOf(document: Document, node: Node): unknown {
  const places = placesOf(document, node);
  const own = firstExample(document, places);
  if (own !== undefined) return own;
  const items = document.optional(places.find((place) => place.items)?.items);
  const item = items && firstExample(document, placesOf(document, items));
  return item === undefined || isNode(item) ? undefined : [item];
}

/** A value of the type that a parameter or a media type describes. */
export function madeUpFor(document: Document, node: Node): unknown {
  const { schema = node } = mediaOf(document, node) ?? node;
  const value = invent(document, schema, { left: MOST_VALUES }, 0);
  return isSmall(value) ? value : undefined;
}

/** The `type` and `format` of a parameter, wherever it states them. */
export function typeOf(document: Document, parameter: Node): { type: string; format: string } {
  const typed = placesOf(document, parameter).find(({ type }) => type !== undefined);
  return { type: mainType(typed ?? {}), format: textOf(typed?.format) };
}

/** A body that the operation is likely to accept, since a handler that rejects it changes nothing. */
export function bodyOf(
  document: Document,
  operation: Node,
  parameters: readonly Node[],
): { type: Field; text: string } | undefined {
  const fields = parameters.filter((parameter) => parameter.in === "formData");
  const content = document.optional(document.optional(operation.requestBody)?.content);
  const media = (type: RegExp): [string, unknown] | undefined =>
    entriesOf(content).find(([name]) => type.test(name));
  const inBody = parameters.find((parameter) => parameter.in === "body");
  const properties = Object.fromEntries(fields.map((field) => [textOf(field.name), field]));
  const [type, given] =
    media(/^application\/([\w.-]+\+)?json$/) ??
    media(/^application\/x-www-form-urlencoded$/) ??
    (inBody && ["application/json", inBody]) ??
    (fields.length > 0 ? ["application/x-www-form-urlencoded", { schema: { properties } }] : []);
  const described = isNode(given) ? document.optional(given) : undefined;
  if (!type || !described) return undefined;

  const value = exampleOf(document, described) ?? madeUpFor(document, described) ?? {};
  const text = type.endsWith("json") ? toJson(value) : spell({ in: "querystring" }, value);
  return { type: ["Content-Type", type], text };
}

/** The objects that may hold an example for `node`, the most specific first. */
function placesOf(document: Document, node: Node): Node[] {
  const media = mediaOf(document, node);
  const schema = document.optional((media ?? node).schema);
  const { allOf, anyOf, oneOf } = schema ?? {};
  const inner = [allOf, anyOf, oneOf].map((list) => document.optional(listIn(list)[0]));
  return [node, media, schema, ...inner].filter((place) => place !== undefined);
}

/** A parameter may have a media type with a schema, in place of a schema. */
function mediaOf(document: Document, { content }: Node): Node | undefined {
  const [first] = entriesOf(content);
  return first && document.optional(first[1]);
}

function firstExample(document: Document, places: readonly Node[]): unknown {
  for (const place of places) {
    const named = document.optional(entriesOf(place.examples)[0]?.[1]);
    const value =
      place.example ??
      place["x-example"] ??
      named?.dataValue ??
      named?.value ??
      listIn(place.examples)[0] ??
      place.const ??
      place.default ??
      listIn(place.enum)[0];
    if (value !== undefined && value !== null && isSmall(value)) return value;
  }
  return undefined;
}

function isSmall(value: unknown): boolean {
  let left = MAX_EXAMPLE_CHARACTERS;
  const fits = (part: unknown, depth: number): boolean => {
    left -= textOf(part).length + 1;
    if (left < 0 || depth > MAX_EXAMPLE_DEPTH) return false;
    if (typeof part !== "object" || part === null) return true;
    return Object.entries(part).every((entry) => entry.every((each) => fits(each, depth + 1)));
  };
  return fits(value, 0);
}

function mainType({ type }: Node): string {
  return textOf([type].flat().find((each) => each !== "null"));
}

function invent(
  document: Document,
  given: unknown,
  budget: { left: number },
  depth: number,
): unknown {
  if (budget.left-- <= 0 || depth > DEEPEST) return undefined;
  const schema = document.optional(given);
  if (!schema) return undefined;
  const within = (inner: unknown): unknown => invent(document, inner, budget, depth + 1);
  const example = exampleOf(document, schema);
  if (example !== undefined) return example;
  const choice = listIn(schema.oneOf ?? schema.anyOf)[0];
  if (choice) return within(choice);
  const parts = listIn(schema.allOf).map(within);
  if (parts.length > 0 && !parts.some(isNode)) return parts[0];

  const type = mainType(schema);
  const number = (key: string): number => Number(textOf(schema[key])) || 0;
  if (type === "boolean") return true;
  if (type === "integer" || type === "number") return Math.max(1, number("minimum"));
  // An empty list in a query is no parameter at all.
  if (type === "array") return number("minItems") || depth === 0 ? [within(schema.items)] : [];
  if (type === "string") {
    const padded = MARK.padEnd(Math.min(number("minLength"), 1000), "x");
    return (
      BY_FORMAT.get(textOf(schema.format)) ?? padded.slice(0, number("maxLength") || undefined)
    );
  }
  const required = listIn(schema.required);
  // Where nothing is required, as in a PATCH, an empty object would change nothing.
  const wanted = entriesOf(schema.properties).filter(
    ([name, each]) =>
      !(isNode(each) && each.readOnly) &&
      (required.length === 0 ? depth < 2 : required.includes(name)),
  );
  const own = Object.fromEntries(wanted.map(([name, each]) => [name, within(each)]));
  return Object.assign({}, ...parts.filter(isNode), own);
}
