import type { JsonTree } from "../../compare/json-tree.ts";
import { parseIgnored } from "../../compare/places.ts";
import { compareResponse, expectedJson } from "../../compare/response.ts";
import type { Difference } from "../../model/check.ts";
import { bodyText, type ExpectedResponse } from "../../model/exchange.ts";
import { quote } from "../../send/curl.ts";
import { reportsError } from "../written/bodies.ts";
import { ignoreWords } from "../written/markers.ts";
import type { DocumentedExchange } from "../written/piece.ts";
import type { CompareSettings, Result } from "./compare.ts";

const LAST_KEY = /\.\w+$|\["(?:[^"\\]|\\.)*"\]$/;
const MOST_PLACES = 3;
const STALE = "If the page is stale, add --update.";

/** What to do about a failure. */
export interface Advice {
  hint?: string | undefined;
  /** The words of a marker that would settle it. */
  marker?: string | undefined;
}

/** What would make these differences go away, if the page is not simply stale. */
export function adviceFor(
  entry: DocumentedExchange,
  result: Result,
  { match, ignore }: CompareSettings,
): Advice {
  const { differences, expected, actual } = result;
  const rest = differences.filter(({ where }) => where !== "status");
  if (actual.status < 300 && reportsError(expected.body) && !reportsError(bodyText(actual))) {
    return {
      hint: 'The page shows an error, and the request succeeded. If that block is about some other request, put the markers "off" and "on" round it.',
    };
  }
  if (rest.length === differences.length) return adviceForContent(rest, expected);

  // A status that the page spells out is mended on the page, and a server's crash is never meant.
  const isOpen = (entry.undocumented || entry.response.statusImplied) && actual.status < 500;
  const fits =
    compareResponse({ ...expected, status: "2xx|3xx|4xx" }, actual, { match, ignore }).length === 0;
  const status = isOpen && fits ? `status=${actual.status}` : undefined;
  const hints = [
    /^40[13]$/.test(String(actual.status)) &&
      'If it needs credentials, add --header "Authorization: …".',
    status && `If the page means to show a ${actual.status}, say so with a marker.`,
  ];
  if (!status && entry.undocumented)
    return { hint: "If it is not meant to be run, mark it.", marker: "skip" };
  return { hint: hints.filter(Boolean).join(" "), marker: status };
}

function adviceForContent(differences: Difference[], expected: ExpectedResponse): Advice {
  if (differences.length === 0) return {};
  if (!differences.every(({ valueOnly }) => valueOnly)) {
    const places = dataKeyed(differences, expected);
    if (places.length === 0) {
      const few = placesOf(differences);
      return { hint: STALE, marker: few && ignoreWords(few) };
    }
    const others = differences.filter(
      ({ where }) => !places.some((place) => anyItem(where).startsWith(place)),
    );
    const flags = places.map((place) => `--ignore ${quote(place)}`).join(" ");
    const words = ignoreWords(places) + (others.length > 0 ? " match=shape" : "");
    return {
      hint: `If those keys are data, add ${flags}.`,
      marker: others.every(({ valueOnly }) => valueOnly) ? words : undefined,
    };
  }

  const places = placesOf(differences);
  const isList = differences.some(({ expected }) => expected.startsWith("["));
  const unseen = differences.some(
    ({ where, expected, actual }) => where === "body" && expected === actual.trimEnd(),
  );
  const space = unseen
    ? "The body ends in white space: write it as {{newline}} or {{space}}. "
    : "";
  return {
    hint: `${space}Only values differ. ${STALE} If it shows sample values, add a marker or --match shape.`,
    marker: places && !isList ? ignoreWords(places) : "match=shape",
  };
}

/** Nothing, if they are too many to name in a marker, or if one is the whole body. */
function placesOf(differences: Difference[]): string[] | undefined {
  const places = [...new Set(differences.map(({ where }) => anyItem(where)))];
  return places.length > MOST_PLACES || places.includes("body") ? undefined : places;
}

/** The objects whose keys look like names or numbers of things, and not like fields. */
function dataKeyed(differences: Difference[], expected: ExpectedResponse): string[] {
  const byObject = new Map<string, Difference[]>();
  for (const difference of differences.slice(0, 200)) {
    const place = difference.where.replace(LAST_KEY, "");
    if (!difference.kind || place === "body") continue;
    byObject.set(place, [...(byObject.get(place) ?? []), difference]);
  }
  const tree = byObject.size > 0 ? expectedJson(expected) : undefined;
  const places = [...byObject].filter(([place, keys]) => {
    const missing = keys.filter(({ kind }) => kind === "missing");
    const replaced = missing.length > 0 && missing.length < keys.length;
    const things = missing.every(({ expected }) => /^[{[]/.test(expected));
    if (missing.length === sizeAt(tree, place)) return replaced || things;
    return replaced && keys.every(({ where }) => /\d|\]$/.test(where.slice(place.length)));
  });
  return [...new Set(places.map(([place]) => anyItem(place)))].slice(0, MOST_PLACES);
}

/** How many keys the page's object at a place has. A list is taken by its first sample. */
function sizeAt(tree: JsonTree | undefined, place: string): number | undefined {
  let found = tree;
  for (const step of parseIgnored([place]).body[0] ?? []) {
    if (found?.type === "array") found = found.items[0];
    else found = found?.type === "object" ? found.entries.get(step ?? "") : undefined;
  }
  return found?.type === "object" ? found.entries.size : undefined;
}

export function anyItem(place: string): string {
  return place.replace(/\[\d+\]/g, "[*]");
}
