import { closest, distance } from "fastest-levenshtein";

/** A sentence that offers the nearest of `known`, with a space before it, or `""` if none is near. */
export function didYouMean(typed: string, known: Iterable<string>): string {
  const names = [...known];
  if (names.length === 0) return "";
  const nearest = closest(typed, names);
  return distance(typed, nearest) <= Math.max(2, typed.length / 3)
    ? ` Did you mean ${nearest}?`
    : "";
}
