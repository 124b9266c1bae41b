import type { Comparison } from "./comparison.ts";
import { exceedsRoundTrip, parseDuration } from "./duration.ts";

type Part =
  | { kind: "literal"; text: string }
  | { kind: "any"; name: string | undefined }
  | { kind: "integer" }
  | { kind: "duration"; atLeastMs: number };

/** In one text. Matching goes one call deeper for each. */
export const MAX_MATCHERS = 1000;

const MATCHER = /<(?:any(?: as ([\w-]+))?|(integer)|(duration)(?: >= (\d+)ms)?)>/g;
const DIGIT = /\d/g;
const RUN = { integer: /\d{1,30}/y, duration: /[\d.nuµμmsh]{1,40}/y };

export function hasMatchers(template: string): boolean {
  return template.search(MATCHER) >= 0;
}

export function parseTemplate(template: string): Part[] {
  const parts: Part[] = [];
  let at = 0;
  for (const found of template.matchAll(MATCHER)) {
    const [text, name, integer, duration, atLeast] = found;
    if (found.index > at) parts.push({ kind: "literal", text: template.slice(at, found.index) });
    if (integer) parts.push({ kind: "integer" });
    else if (duration) parts.push({ kind: "duration", atLeastMs: Number(atLeast ?? 0) });
    else parts.push({ kind: "any", name });
    at = found.index + text.length;
  }
  if (at < template.length) parts.push({ kind: "literal", text: template.slice(at) });
  return parts;
}

/** Not a regular expression, whose backtracking a long response could make last for ever. */
export function matchesTemplate(template: string, text: string, comparison: Comparison): boolean {
  if (!template.includes("<")) return template === text;
  const parts = parseTemplate(template);
  comparison.spend(parts.length);
  // Numbers side by side can share out their digits in very many ways.
  const tried = new Set<number>();
  // Once `<any>` has failed from one place, it fails from every later one. So does the one before it.
  const failsFrom = parts.map(() => text.length + 1);

  /** The first place, from `at` on, where what follows this `<any>` could start. */
  function nextEnd(index: number, at: number): number {
    const next = parts[index + 1];
    let found: number;
    if (!next) found = text.length;
    else if (next.kind === "any") found = at;
    else if (next.kind !== "literal") {
      DIGIT.lastIndex = at;
      found = DIGIT.exec(text)?.index ?? -1;
    } else if (index + 2 === parts.length) found = text.length - next.text.length;
    else found = text.indexOf(next.text, at);
    return found < at ? Number.POSITIVE_INFINITY : found;
  }

  function matchFrom(index: number, at: number): boolean {
    comparison.spend(1);
    const part = parts[index];
    if (!part) return at === text.length;
    if (part.kind === "literal") {
      return text.startsWith(part.text, at) && matchFrom(index + 1, at + part.text.length);
    }
    if (part.kind === "any") {
      const limit = failsFrom[index] as number;
      const later = parts.findIndex(({ kind }, other) => other > index && kind === "any");
      for (let end = nextEnd(index, at); end < limit; end = nextEnd(index, end + 1)) {
        if (end >= (failsFrom[later] ?? limit)) break;
        if (!matchFrom(index + 1, end)) continue;
        if (part.name) comparison.captures.set(part.name, text.slice(at, end));
        return true;
      }
      failsFrom[index] = Math.min(limit, at);
      return false;
    }

    // A number is never the tail of a longer one, or "<any><duration>" would read 53ms as 3ms.
    if (/[\d.]/.test(text[at - 1] ?? "") && parts[index - 1]?.kind === "any") return false;
    const pattern = RUN[part.kind];
    pattern.lastIndex = at;
    const run = pattern.exec(text)?.[0];
    const attempt = at * parts.length + index;
    if (!run || tried.has(attempt)) return false;
    tried.add(attempt);
    for (let value = run; value !== ""; value = value.slice(0, -1)) {
      const fits = part.kind === "integer" || isPlausible(value, part.atLeastMs, comparison);
      if (fits && matchFrom(index + 1, at + value.length)) return true;
    }
    return false;
  }

  return matchFrom(0, 0);
}

function isPlausible(text: string, atLeastMs: number, { roundTripMs }: Comparison): boolean {
  const duration = parseDuration(text);
  return !!duration && duration.ms >= atLeastMs && !exceedsRoundTrip(duration, roundTripMs);
}
