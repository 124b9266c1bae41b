import { bodyText } from "../../model/exchange.ts";
import type { ProbeResponse } from "../client/client.ts";
import { parseJson } from "./content.ts";

/** A resource as its values, each under the place where it stands. */
type Snapshot = Map<string, string>;

const DEEPEST = 20;

export function snapshotOf(response: ProbeResponse): Snapshot {
  const values: Snapshot = new Map([["status", String(response.status)]]);
  function walk(value: unknown, place: string, depth: number): void {
    if (typeof value !== "object" || value === null || depth > DEEPEST) {
      values.set(place, typeof value === "object" ? "null" : JSON.stringify(value));
    } else if (Array.isArray(value)) {
      values.set(`${place}.length`, String(value.length));
      // A list that is made from a map, as in Go, comes in a new order each time.
      const items = value.map((item: unknown) => ({ item, key: identityOf(item) }));
      items.sort((one, other) => (one.key < other.key ? -1 : Number(one.key > other.key)));
      for (const [index, { item }] of items.entries()) walk(item, `${place}[${index}]`, depth + 1);
    } else {
      for (const [key, item] of Object.entries(value)) walk(item, `${place}.${key}`, depth + 1);
    }
  }
  const text = bodyText(response);
  const json = parseJson(text);
  if (json !== undefined) walk(json, "body", 0);
  else
    for (const [index, word] of text.split(/[\s<>"]+/).entries()) values.set(`body ${index}`, word);
  return values;
}

function identityOf(item: unknown): string {
  if (typeof item !== "object" || item === null) return String(item);
  const { id = Object.values(item)[0] } = item as { id?: unknown };
  return typeof id === "object" ? "" : String(id);
}

/** The places at which two snapshots differ. */
export function changes(one: Snapshot, other: Snapshot): string[] {
  return [...new Set([...one.keys(), ...other.keys()])].filter(
    (place) => one.get(place) !== other.get(place),
  );
}
