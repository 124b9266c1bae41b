import type { Field } from "./exchange.ts";

/**
 * A field whose name starts with this is sent in the query, not as a header. So a key in the query is
 * left out or falsified by the same code as any other credential.
 */
export const IN_QUERY = "?";

/** The path and headers that are sent for `fields`, of which some may belong `IN_QUERY`. */
export function moveToQuery(
  path: string,
  fields: readonly Field[],
): { path: string; headers: Field[] } {
  const pairs = fields
    .filter(([name]) => name.startsWith(IN_QUERY))
    .map(([name, value]) => [name.slice(IN_QUERY.length), value])
    .map((pair) => pair.map((text) => encodeURIComponent(text.toWellFormed())).join("="));
  return {
    path: pairs.length > 0 ? `${path}${path.includes("?") ? "&" : "?"}${pairs.join("&")}` : path,
    headers: fields.filter(([name]) => !name.startsWith(IN_QUERY)),
  };
}
