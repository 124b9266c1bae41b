import { identityOf, isData, mentions, namePattern, type Value } from "./values.ts";
import type { View } from "./view.ts";

/**
 * Whose data another user was shown. `likely-owner` is much of the owner's, but not all. `empty`:
 * the owner's answer holds no data. `unclear`: the two differ too little to tell.
 */
export type Whose = "owner" | "likely-owner" | "own" | "empty" | "unclear";

/** One user's answer from a route. */
export interface Side {
  view: View;
  names: readonly string[];
}

/** How the data in the owner's answer appears in the other user's. */
interface Overlap {
  shared: Value[];
  /** The same but for a user's name or a token, as a greeting is. */
  renamed: Value[];
  ownerOnly: Value[];
  otherOnly: Value[];
  /** The other user is shown the owner's name where the owner is. */
  showsOwner: boolean;
  /** A boolean differs, or the user's name stands in an attribute or a script. */
  differsInDetail: boolean;
  differsInLayout: boolean;
}

/** So many shared cells are a table of records, and no labels. */
const TABLE_ITEMS = 4;
/** So many words may be a heading and a greeting, and tell nothing. */
const FEW_WORDS = 6;
const HEADING = />h[1-6][^>]*$/;
const TOKEN = /(?=[\w-]{0,40}\d)[\w-]{20,}/g;

/** Compares the successes that two users got from `path`. */
export function whoseData(owner: Side, other: Side, path: string): Whose {
  const overlap = overlapOf(owner, other, path);
  const { shared, renamed, ownerOnly, showsOwner } = overlap;
  if (shared.length + renamed.length + ownerOnly.length === 0) return "empty";
  if (namesOneRecord(path, owner.names) && (shared.length > 0 || showsOwner))
    return whoseRecord(overlap);
  if (ownerOnly.length > 0) return isSameTable(overlap) ? "likely-owner" : "own";
  if (showsOwner) return "owner";
  if (renamed.length > 0) return whoseRenamed(overlap);
  if (shared.some(isItem)) return "owner";
  if (owner.view.hasEmptyList) return "empty";
  // Under nothing but a heading, a greeting may be all that the page is for.
  if (overlap.differsInLayout && shared.every(({ element }) => HEADING.test(element)))
    return "unclear";
  // The route was declared private, so an equal answer is a leak even if it is a notice or a default.
  return overlap.otherOnly.length > 0 || overlap.differsInDetail ? "unclear" : "owner";
}

/** Whoever asks, the path means one record, so what differs is likely how it is shown. */
function whoseRecord({ shared, ownerOnly, otherOnly, showsOwner }: Overlap): Whose {
  if (shared.length < ownerOnly.length) return showsOwner ? "likely-owner" : "own";
  // Some apps number each user's records from 1, and then both have values of their own.
  const bothHaveOwn = ownerOnly.length > 0 && otherOnly.length > 0;
  return bothHaveOwn && !showsOwner ? "likely-owner" : "owner";
}

function isSameTable({ shared, ownerOnly }: Overlap): boolean {
  const hasAllItems = shared.filter(isItem).length >= TABLE_ITEMS && !ownerOnly.some(isItem);
  return hasAllItems && shared.length >= 4 * ownerOnly.length;
}

/** Only the name differs. That is all of a short profile, and a greeting on any other page. */
function whoseRenamed({ shared, renamed }: Overlap): Whose {
  if (renamed.some(isItem)) return "own";
  if (shared.filter(isItem).length >= TABLE_ITEMS) return "likely-owner";
  const hasNumbers = shared.some(({ text }) => /\d/.test(text));
  if (renamed.some(({ key }) => key))
    return !hasNumbers && shared.length <= renamed.length ? "own" : "unclear";
  if (hasNumbers || shared.some(isItem)) return "likely-owner";
  const words = [...shared, ...renamed].flatMap(({ text }) => text.split(" "));
  return words.length <= FEW_WORDS ? "own" : "unclear";
}

function isItem({ role }: Value): boolean {
  return role === "item";
}

function overlapOf(owner: Side, other: Side, path: string): Overlap {
  const ownerName = namePattern(owner.names);
  const anyName = namePattern([...owner.names, ...other.names]);
  const segments = new Set(path.split(/[/?&=]/));
  const counts = (value: Value): boolean => isData(value) && !segments.has(value.text);
  const nameless = (value: Value): string =>
    identityOf({ ...value, text: value.text.replace(TOKEN, "\0").replace(anyName, "\0") });

  const missing = owner.view.minus(other.view);
  const [lacked, added] = [missing.filter(counts), other.view.minus(owner.view).filter(counts)];
  const lackedForms = new Set(lacked.map(nameless));
  const addedForms = new Map(added.map((value) => [nameless(value), value]));
  const shared = owner.view.values.filter((value) => counts(value) && other.view.has(value));
  const renamed = lacked.filter((value) => addedForms.has(nameless(value)));
  const stillNamesOwner = (value: Value): boolean =>
    mentions(value, ownerName) && mentions(addedForms.get(nameless(value)) ?? value, ownerName);
  return {
    shared,
    renamed,
    ownerOnly: lacked.filter((value) => !addedForms.has(nameless(value))),
    otherOnly: added.filter((value) => !lackedForms.has(nameless(value))),
    showsOwner: shared.some((value) => mentions(value, ownerName)) || renamed.some(stillNamesOwner),
    differsInLayout: missing.some(({ role }) => role === "layout"),
    differsInDetail: missing.some(
      (value) => value.role === "detail" && (value.key !== "" || mentions(value, ownerName)),
    ),
  };
}

/** Whether the path holds an id, or the owner's name. A version such as `v2` is neither. */
function namesOneRecord(path: string, ownerNames: readonly string[]): boolean {
  const [bare = "", query = ""] = path.split("?");
  const hasId = bare
    .split("/")
    .some((segment) => /\d/.test(segment) && !/^[a-z]+\d(\.\d)?$/i.test(segment));
  return hasId || /(^|&|_)id=|Id=/.test(query) || path.search(namePattern(ownerNames)) >= 0;
}
