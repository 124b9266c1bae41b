import { escaped } from "../routes/route.ts";
import { toJson } from "./json.ts";
import { isNode, type Node, textOf } from "./nodes.ts";

// How a parameter's value is spelt: "Style Values" in OpenAPI 3, and `collectionFormat` in Swagger 2.

/** What stands between the items of a list that is not exploded, where that is no comma. */
const DELIMITERS = new Map([
  ["spaceDelimited", " "],
  ["ssv", " "],
  ["pipeDelimited", "|"],
  ["pipes", "|"],
  ["tsv", "\t"],
]);
const RESERVED = /%(2[4BCF]|3[ABF]|40)/g;

/**
 * The text that carries `value`: a path's segment, a header's value, or the `name=value` pairs of a
 * query or of a `Cookie` header.
 */
export function spell(parameter: Node, given: unknown): string {
  const place = textOf(parameter.in);
  const inPairs = place === "query" || place === "cookie";
  // Swagger 2 has a `type` where OpenAPI 3 has a `schema`, and other defaults.
  const format = parameter.type === undefined ? undefined : (parameter.collectionFormat ?? "csv");
  const style = textOf(parameter.style ?? format ?? (inPairs ? "form" : "simple"));
  const explode = parameter.explode ?? ["form", "cookie", "multi"].includes(style);
  const encode = encoderFor(parameter, style);
  const name = place === "cookie" ? textOf(parameter.name) : encode(textOf(parameter.name));

  const isJson = isNode(parameter.content) && /json/.test(Object.keys(parameter.content)[0] ?? "");
  const value = isJson && !isJsonText(given) ? toJson(given) : given;
  if (place === "querystring") {
    if (isNode(value)) return spell({ in: "query" }, value);
    return isJson ? escaped(textOf(value)) : textOf(value);
  }
  if (style === "deepObject" && isNode(value)) return deepPairs(name, value).join("&");

  const text = (item: unknown): string =>
    encode(typeof item === "object" && item !== null ? toJson(item) : textOf(item));
  const labelled = (item: string): string =>
    inPairs || style === "matrix" ? `${name}=${item}` : item;
  const fields = isNode(value)
    ? Object.entries(value).map(([key, each]) => [encode(key), text(each)])
    : undefined;
  const items = fields?.flat() ?? (Array.isArray(value) ? value : [value]).map(text);
  const delimiter = DELIMITERS.get(style);
  const parts = !explode
    ? [labelled(items.join(delimiter ? encode(delimiter) : ","))]
    : (fields?.map((field) => field.join("=")) ?? items.map(labelled));

  if (style === "matrix") return `;${parts.join(";")}`;
  if (style === "label") return `.${parts.join(".")}`;
  return parts.join(place === "query" ? "&" : place === "cookie" ? "; " : ",");
}

function encoderFor({ in: place, allowReserved }: Node, style: string): (text: string) => string {
  if (place === "header" || style === "cookie") return (text) => text.replace(/\p{Cc}/gu, " ");
  if (place !== "query" || allowReserved !== true) return escaped;
  // Those that would end the value or the query stay escaped.
  return (text) => escaped(text).replace(RESERVED, decodeURIComponent);
}

/** An example or a `--var` may be the JSON itself, as text. */
function isJsonText(value: unknown): boolean {
  return typeof value === "string" && /^\s*[[{"]/.test(value);
}

function deepPairs(name: string, value: unknown): string[] {
  if (typeof value !== "object" || value === null) return [`${name}=${escaped(textOf(value))}`];
  return Object.entries(value).flatMap(([key, each]) =>
    deepPairs(`${name}%5B${escaped(key)}%5D`, each),
  );
}
