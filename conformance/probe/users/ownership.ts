import { keyOf, mentions, namePattern, type Value } from "./values.ts";
import type { View } from "./view.ts";

/**
 * Whose data another user was shown. `likely-owner` is much of the owner's with something else
 * besides. `empty`: the owner's answer holds no data. `unclear`: the two differ too little to tell.
 */
export type Whose = "owner" | "likely-owner" | "own" | "empty" | "unclear";

export interface Comparison {
  owner: View;
  other: View;
  ownerNames: readonly string[];
  otherNames: readonly string[];
  path: string;
  /** Whether the owner sees this value on another page too, as with a greeting. */
  isOnOtherPages(value: Value): boolean;
}

/** So many shared cells are a table of records, and no labels. */
const TABLE_ITEMS = 4;
/** So many shared words are a heading. */
const HEADING_WORDS = 3;

/** Compares the successes that two users got from one route. */
export function whoseData(comparison: Comparison): Whose {
  const { owner, other, path } = comparison;
  const ownerName = namePattern(comparison.ownerNames);
  const anyName = namePattern([...comparison.ownerNames, ...comparison.otherNames]);
  const segments = new Set(path.split(/[/?&=]/));
  const isData = ({ role, text }: Value): boolean => role !== "layout" && !segments.has(text);
  const data = owner.values.filter(isData);
  if (data.length === 0) return "empty";
  const shared = data.filter((value) => other.has(value));

  // A value that differs only in a user's name is a greeting, or else all that is personal there.
  const nameless = (value: Value): string =>
    keyOf({ ...value, text: value.text.replace(anyName, "\0") });
  const [lacked, added] = [owner.minus(other).filter(isData), other.minus(owner).filter(isData)];
  const [lackedKeys, addedKeys] = [new Set(lacked.map(nameless)), new Set(added.map(nameless))];
  const renamed = lacked.filter((value) => addedKeys.has(nameless(value)));
  const ownerOnly = lacked.filter((value) => !addedKeys.has(nameless(value)));
  const otherOnly = added.filter((value) => !lackedKeys.has(nameless(value)));
  const hasOwnValues = ownerOnly.length > 0 && otherOnly.length > 0;
  const showsOwner = shared.some((value) => mentions(value, ownerName));
  const sharedItems = shared.filter(({ role }) => role === "item").length;

  // Whoever asks, such a path means one record, so what differs is how it is shown.
  if (namesOneRecord(path, ownerName) && shared.length > 0) {
    if (shared.length < ownerOnly.length) return showsOwner ? "likely-owner" : "own";
    if (!hasOwnValues && !renamed.some(({ place }) => place)) return "owner";
    return showsOwner || ownerOnly.length === 0 ? "owner" : "likely-owner";
  }
  if (ownerOnly.length > 0) {
    const items = data.filter(({ role }) => role === "item").length;
    const isSameTable = sharedItems >= TABLE_ITEMS && sharedItems === items;
    return isSameTable && shared.length >= 4 * ownerOnly.length ? "likely-owner" : "own";
  }

  // From here on, the other user has all of the owner's data, but perhaps for the name.
  if (showsOwner) return "owner";
  if (renamed.length === 0) return otherOnly.length === 0 || sharedItems > 0 ? "owner" : "unclear";
  if (renamed.some(({ role }) => role === "item")) return "own";
  const isJson = renamed.some(({ place }) => place);
  if (isJson) return sharedItems >= TABLE_ITEMS ? "likely-owner" : "own";
  const words = shared.flatMap(({ text }) => text.split(" "));
  const hasRecords = sharedItems > 0 || words.some((word) => /[\d@]/.test(word));
  if (!hasRecords && words.length <= HEADING_WORDS) return "own";
  if (otherOnly.length === 0 && renamed.every(comparison.isOnOtherPages)) return "owner";
  return hasRecords ? "likely-owner" : "unclear";
}

/** Whether the path holds an id, or the owner's name. A version such as `v2` is neither. */
function namesOneRecord(path: string, ownerName: RegExp): boolean {
  const [bare = "", query = ""] = path.split("?");
  const hasId = bare
    .split("/")
    .some((segment) => /\d/.test(segment) && !/^[a-z]+\d(\.\d)?$/i.test(segment));
  return hasId || /(^|&|_)id=|Id=/.test(query) || path.search(ownerName) >= 0;
}
