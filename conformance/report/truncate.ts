import type { Difference, Failure, Marker, Outcome } from "../model/check.ts";
import { REDACTED, type Redact } from "./hide.ts";

// Texts are cut only here, and only after their secrets are hidden: a cut secret might not be found.

const MAX_DIFFERENCES = 20;
const MAX_VALUE_LENGTH = 2000;
const MAX_QUOTATION_LENGTH = 100;
const QUOTE_OR_ESCAPE = /\\.|"/gs;

/** Makes an outcome fit to keep: no credentials, and no more of a response than a reader needs. */
export function redactAndTruncate(outcome: Outcome, redact: Redact): Outcome {
  const hide = (text: string): string => redact(text);
  const words = (text: string): string => shortened(redact(text));
  // The manual's own sentences hold nothing of the user's.
  const named = outcome.example ? outcome : changed(outcome, ["sentence", "subject"], hide);
  if (named.status === "passed") return changed(named, ["note"], words);
  const withMarker = <T extends { marker?: Marker }>(item: T): T =>
    item.marker ? { ...item, marker: { ...item.marker, text: hide(item.marker.text) } } : item;
  if (named.status === "skipped")
    return withMarker(changed(changed(named, ["reason"], words), ["cause"], hide));

  const failure = withMarker(changed(named.failure, ["request", "curl", "hint", "cause"], hide));
  const more = failure.differences.length - MAX_DIFFERENCES;
  return {
    ...named,
    failure: {
      ...failure,
      message:
        words(failure.message) + (more > 0 ? ` ${more} more differences are not shown.` : ""),
      differences: failure.differences
        .slice(0, MAX_DIFFERENCES)
        .map((difference) => redactDifference(difference, redact)),
    },
  };
}

/** The same for the message of an error that ends the run. */
export function redactAndTruncateLines(text: string, redact: Redact): string {
  return redact(text).split("\n").map(shortened).join("\n");
}

function changed<T extends Outcome | Failure>(
  item: T,
  keys: (keyof T)[],
  change: (text: string) => string,
): T {
  const result = { ...item };
  for (const key of keys) {
    const text = item[key];
    if (typeof text === "string") result[key] = change(text) as T[keyof T];
  }
  return result;
}

/**
 * A message quotes a server's text whole. This keeps the start of each quotation, and the rest of
 * the sentence.
 */
function shortened(message: string): string {
  if (message.length <= MAX_QUOTATION_LENGTH) return message;
  let result = "";
  let done = 0;
  let inside = false;
  for (const { 0: mark, index } of message.matchAll(QUOTE_OR_ESCAPE)) {
    if (mark !== '"') continue;
    const piece = message.slice(done, index);
    result += `${inside ? cut(piece, 0, MAX_QUOTATION_LENGTH) : piece}"`;
    done = index + 1;
    inside = !inside;
  }
  return cut(result + message.slice(done), 0, MAX_VALUE_LENGTH);
}

function redactDifference(difference: Difference, redact: Redact): Difference {
  const secrets: string[] = [];
  const wanted = redact(difference.expected, (secret) => {
    secrets.push(secret);
    return REDACTED;
  });
  let found = redact(difference.actual);
  // If hiding makes the two sides look the same, say which secrets differed.
  if (found === wanted) {
    let at = 0;
    found = redact(difference.actual, (secret) =>
      secret === secrets[at++] ? REDACTED : "[redacted, and not the same]",
    );
  }
  const [expected, actual] = excerpts(wanted, found, MAX_VALUE_LENGTH);
  return { ...difference, where: cut(redact(difference.where), 0, 200), expected, actual };
}

/** The same stretch of two texts, `length` at most, around the first place where they differ. */
export function excerpts(expected: string, actual: string, length: number): [string, string] {
  const at = firstDifference(expected, actual);
  const from =
    Math.max(expected.length, actual.length) <= length ? 0 : Math.max(0, at - length / 2);
  return [cut(expected, from, length), cut(actual, from, length)];
}

export function firstDifference(a: ArrayLike<string>, b: ArrayLike<string>): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}

export function cut(text: string, from: number, length: number): string {
  const part =
    (from > 0 ? "…" : "") +
    text.slice(from, from + length) +
    (from + length < text.length ? "…" : "");
  // A copy, since a slice would keep the whole response alive.
  return Buffer.from(part).toString();
}
