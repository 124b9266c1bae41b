import type { Difference } from "../model/check.ts";
import { LineError } from "../text/input-error.ts";
import { listOf } from "../text/wording.ts";
import type { Comparison } from "./comparison.ts";
import { isEllipsis, type JsonTree, parseJsonTree, printJsonTree } from "./json-tree.ts";
import { nullableValues } from "./nullable.ts";
import { sameNumber } from "./number.ts";
import { type Path, pathsBelow, placeIn } from "./places.ts";
import { matchesTemplate } from "./template.ts";

type Of<Type> = Extract<JsonTree, { type: Type }>;

interface JsonFindings {
  differences: Difference[];
  /** A sentence for each list, or sample in one, that met no item of the server's under `shape`. */
  unchecked: string[];
}

/** One of the page's lists, which may stand for many of the server's. */
interface SampleList {
  where: string;
  /** The shape of each sample. Thousands of samples have only a few between them. */
  shapes: string[];
  /** One sample of each shape that no item has fitted yet. */
  unmatched: Map<string, JsonTree>;
  empty: boolean;
}

/** Where a walk over both trees stands. */
interface Walk {
  comparison: Comparison;
  ignored: readonly Path[];
  where: string;
  /** Under `shape`, the page's values that may be null, each with a sample of what else it may be. */
  nullable(): ReadonlyMap<JsonTree, JsonTree | undefined>;
  /** Absent in a trial run, which records nothing and stops at the first mismatch. */
  log?: {
    differences: Difference[];
    lists: Map<JsonTree, SampleList>;
  };
}

export function compareJson(
  expected: JsonTree,
  text: string,
  comparison: Comparison,
  ignored: readonly Path[],
): JsonFindings {
  let actual: JsonTree;
  try {
    // The page may abbreviate. The server may not.
    JSON.parse(text);
    actual = parseJsonTree(text);
  } catch (error) {
    const why = error instanceof LineError ? error.message : "valid JSON";
    return {
      differences: [{ where: "body", expected: why, actual: text, described: "expected" }],
      unchecked: [],
    };
  }
  const log: Walk["log"] = { differences: [], lists: new Map() };
  fits(expected, actual, { ...startWalk(expected, actual, comparison, ignored), log });
  return { differences: log.differences, unchecked: [...log.lists.values()].flatMap(unchecked) };
}

export function jsonFits(
  expected: JsonTree,
  actual: JsonTree,
  comparison: Comparison,
  ignored: readonly Path[],
): boolean {
  return fits(expected, actual, startWalk(expected, actual, comparison, ignored));
}

function startWalk(
  expected: JsonTree,
  actual: JsonTree,
  comparison: Comparison,
  ignored: readonly Path[],
): Walk {
  let found: ReturnType<Walk["nullable"]> | undefined;
  return {
    comparison,
    ignored,
    where: "body",
    nullable: () => (found ??= nullableValues(expected, actual)),
  };
}

function unchecked({ where, shapes, unmatched, empty }: SampleList): string[] {
  const place = where.replace(/\[\d+\]/g, "[*]");
  if (empty) return [`${place} was an empty list, so its items went unchecked.`];
  if (unmatched.size === 0) return [];
  const samples = shapes.flatMap((shape, at) => (unmatched.has(shape) ? placeIn(place, at) : []));
  return [`The page's ${listOf(samples, 3)} went unchecked, since no item has that shape.`];
}

function into({ comparison, ignored, where, log, nullable }: Walk, key: string | number): Walk {
  return {
    comparison,
    ignored: pathsBelow(ignored, key),
    where: log ? placeIn(where, key) : "",
    log,
    nullable,
  };
}

function trial({ comparison, ignored, nullable }: Walk, key: number): Walk {
  return { comparison, ignored: pathsBelow(ignored, key), where: "", nullable };
}

/** A side is absent where only the other has the key. */
function fits(expected: JsonTree | undefined, actual: JsonTree | undefined, walk: Walk): boolean {
  const { comparison } = walk;
  comparison.spend(1);
  if (walk.ignored.some((path) => path.length === 0)) return true;
  if (!expected) return differ(expected, actual, walk, { kind: "undocumented" });
  if (!actual) return differ(expected, actual, walk, { kind: "missing" });
  if (isGap(expected)) return true;
  if (expected.type === "any") {
    return fitsMatcher(expected.text, actual, comparison) || differ(expected, actual, walk);
  }
  if (expected.type === "object" && actual.type === "object") {
    return objectFits(expected, actual, walk);
  }
  if (expected.type === "array" && actual.type === "array") {
    return (comparison.match === "shape" ? itemShapesFit : itemsFit)(expected, actual, walk);
  }
  if (expected.type !== actual.type) {
    const oneIsNull = expected.type === "null" || actual.type === "null";
    if (!oneIsNull || comparison.match !== "shape" || !walk.nullable().has(expected)) {
      return differ(expected, actual, walk);
    }
    const sample = walk.nullable().get(expected);
    return actual.type === "null" || !sample || fits(sample, actual, walk);
  }
  // In this order, so that `<any as name>` captures under either kind of match.
  if (sameLeaf(expected, actual, comparison) || comparison.match === "shape") return true;
  return differ(expected, actual, walk, { valueOnly: true });
}

function differ(
  expected: JsonTree | undefined,
  actual: JsonTree | undefined,
  { where, log }: Walk,
  about: Pick<Difference, "kind" | "valueOnly"> = {},
): false {
  log?.differences.push({
    where,
    expected: expected ? printJsonTree(expected) : "no such key on the page",
    actual: actual ? printJsonTree(actual) : "no such key",
    described: "both",
    ...about,
  });
  return false;
}

/** Like `every`, but continues after a mismatch so that all are logged, except in a trial run. */
function all<T>(items: Iterable<T>, { log }: Walk, test: (item: T) => boolean): boolean {
  let result = true;
  for (const item of items) {
    result = test(item) && result;
    if (!result && !log) break;
  }
  return result;
}

export function isGap(tree: JsonTree): boolean {
  return tree.type === "gap" || (tree.type === "string" && isEllipsis(tree.text));
}

function fitsMatcher(matcher: string, actual: JsonTree, comparison: Comparison): boolean {
  if (matcher === "<any>") return true;
  if (matcher === "<integer>") return actual.type === "number" && /^-?\d+$/.test(actual.text);
  const text = actual.type === "string" ? actual.text : printJsonTree(actual);
  return matchesTemplate(matcher, text, comparison);
}

function sameLeaf(expected: JsonTree, actual: JsonTree, comparison: Comparison): boolean {
  if (!("text" in expected && "text" in actual)) return false;
  if (expected.type === "string") return matchesTemplate(expected.text, actual.text, comparison);
  if (expected.type === "number") return sameNumber(expected.text, actual.text);
  return expected.text === actual.text;
}

function objectFits(expected: Of<"object">, actual: Of<"object">, walk: Walk): boolean {
  const keyFits = (key: string): boolean =>
    fits(expected.entries.get(key), actual.entries.get(key), into(walk, key));
  const listed = all(expected.entries.keys(), walk, (key) => isEllipsis(key) || keyFits(key));
  const open = expected.open || expected.entries.has("...") || expected.entries.has("…");
  if (open || (!listed && !walk.log)) return listed;
  return (
    all(actual.entries.keys(), walk, (key) => expected.entries.has(key) || keyFits(key)) && listed
  );
}

function itemsFit(expected: Of<"array">, actual: Of<"array">, walk: Walk): boolean {
  if (expected.items.length === actual.items.length && !expected.items.some(isGap)) {
    return all(expected.items.keys(), walk, (at) =>
      fits(expected.items[at], actual.items[at], into(walk, at)),
    );
  }
  if (fitsAroundGaps(expected.items, actual.items, walk)) return true;
  if (!walk.log) return false;
  const comparison: Comparison = { ...walk.comparison, match: "shape", captures: new Map() };
  const valueOnly = itemShapesFit(expected, actual, { ...walk, comparison, log: undefined });
  return differ(expected, actual, walk, { valueOnly });
}

/** Wildcard matching: on a mismatch, the latest gap takes one more item. */
function fitsAroundGaps(wanted: JsonTree[], found: JsonTree[], walk: Walk): boolean {
  let next = 0;
  let gap: { next: number; at: number } | undefined;
  for (let at = 0; at < found.length; ) {
    const item = wanted[next];
    if (item && isGap(item)) gap = { next: ++next, at };
    else if (item && fits(item, found[at], trial(walk, at))) {
      next++;
      at++;
    } else if (gap) {
      next = gap.next;
      at = ++gap.at;
    } else return false;
  }
  return wanted.slice(next).every(isGap);
}

/** A list of any length has the shape, if each item has the shape of one of the samples. */
function itemShapesFit(expected: Of<"array">, actual: Of<"array">, walk: Walk): boolean {
  const samples = expected.items;
  const first = samples.find((sample) => !isGap(sample));
  if (!first) return true;
  const list = sampleListOf(expected, walk);
  if (list && actual.items.length > 0) list.empty = false;

  // The search starts where the last one ended, so a long list of unlike samples is read once.
  let from = 0;
  const allFit = actual.items.every((item, at) => {
    for (let tried = 0; tried < samples.length; tried++, from = (from + 1) % samples.length) {
      const sample = samples[from] as JsonTree;
      if (isGap(sample) || !fits(sample, item, trial(walk, at))) continue;
      list?.unmatched.delete(list.shapes[from] as string);
      // Once more with the log, for the lists inside.
      return !list || fits(sample, item, into(walk, at));
    }
    return !!list && fits(first, item, into(walk, at));
  });
  if (!allFit || !list) return allFit;

  // Each item was compared with one sample only, but it confirms every sample that has its shape.
  const aside = { ...walk, comparison: { ...walk.comparison, captures: new Map() } };
  for (const [shape, sample] of list.unmatched) {
    const met = actual.items.some((item, at) => fits(sample, item, trial(aside, at)));
    if (met) list.unmatched.delete(shape);
  }
  return true;
}

function sampleListOf(expected: Of<"array">, { log, where }: Walk): SampleList | undefined {
  if (log && !log.lists.has(expected)) {
    const shapes = expected.items.map(shapeOf);
    const unmatched = new Map(expected.items.map((sample, at) => [shapes[at] as string, sample]));
    unmatched.delete("gap");
    log.lists.set(expected, { where, shapes, unmatched, empty: true });
  }
  return log?.lists.get(expected);
}

/** Samples for which this is the same fit the same items under `shape`. */
function shapeOf(tree: JsonTree): string {
  if (isGap(tree)) return "gap";
  if (tree.type === "array") return `[${[...new Set(tree.items.map(shapeOf))]}]`;
  if (tree.type !== "object") return tree.type === "any" ? tree.text : tree.type;
  const entries = [...tree.entries].map(([key, item]) => JSON.stringify(key) + shapeOf(item));
  return `{${entries}${tree.open ? ",..." : ""}}`;
}
