import { type Comparison, stepCounter } from "../../compare/comparison.ts";
import { isGap, jsonFits } from "../../compare/json.ts";
import { isEllipsis, type JsonTree, type Span, tryJsonTree } from "../../compare/json-tree.ts";
import { type Path, pathsBelow } from "../../compare/places.ts";
import { DOTS_WITH_WORDS, hasWildcards } from "../check/expectation.ts";
import { fillPlaceholders, stringTracker } from "../written/placeholders.ts";
import { below, JsonPrinter, type Position } from "./json-print.ts";
import { type NewValue, Refusal } from "./refusal.ts";

/** One value three times: as the page spells it, as it was compared, and as the server sent it. */
interface Node extends Position {
  written: JsonTree;
  expected: JsonTree;
  actual: JsonTree;
}

/** A member or an item that only the server has. */
interface Addition {
  key: string | number;
  value: JsonTree;
}

type Edit = [start: number, end: number, text: string];

interface JsonSides {
  /** The body as it stands on the page. */
  written: string;
  expected: JsonTree;
  actual: JsonTree;
  match: Comparison["match"];
  ignored: readonly Path[];
}

/** The page's JSON with the least changes that make it fit. Adds what it writes to `values`. */
export function updateJson(
  sides: JsonSides,
  values: NewValue[],
  rename: (text: string) => string,
): string {
  const { written, expected, actual, ignored } = sides;
  const editor = new JsonEditor(sides, new JsonPrinter(written, values, rename));
  const tree = tryJsonTree(asPlainJson(written), editor.spans);
  if (!tree) throw new Refusal("its JSON cannot be edited as it is written");
  editor.update({ written: tree, expected, actual, ignored, where: "body", names: [] });
  let text = "";
  let done = 0;
  for (const [start, end, replacement] of editor.edits.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    text += written.slice(done, Math.max(done, start)) + replacement;
    done = Math.max(done, end);
  }
  return text + written.slice(done);
}

/** Replaces what is no JSON by JSON of the same length, so that offsets stay true. */
function asPlainJson(json: string): string {
  const dots = (text: string): string => "...".padEnd(text.length);
  const text = json.replace(DOTS_WITH_WORDS, (line) => line.replace(/\S.*/, dots));
  const inString = stringTracker(text);
  return fillPlaceholders(text, "json", (_name, spelling, index) =>
    inString(index) ? undefined : `"${" ".repeat(spelling.length - 2)}"`,
  );
}

class JsonEditor {
  readonly spans = new Map<JsonTree, Span>();
  readonly edits: Edit[] = [];
  readonly #source: string;
  readonly #printer: JsonPrinter;
  readonly #comparison: Comparison;

  constructor({ written, match }: JsonSides, printer: JsonPrinter) {
    this.#source = written;
    this.#printer = printer;
    this.#comparison = { match, roundTripMs: 0, captures: new Map(), spend: stepCounter() };
  }

  update(node: Node): void {
    const { written, expected, actual, ignored } = node;
    if (jsonFits(expected, actual, this.#comparison, ignored)) return;
    if (written.type === "object" && expected.type === "object" && actual.type === "object") {
      const spelt = [...written.entries.values()];
      const members = [...expected.entries].map(([key, value], at) => ({
        key,
        written: spelt[at],
        expected: value,
      }));
      const isOpen = expected.open || members.some(({ key }) => isEllipsis(key));
      const added = isOpen ? [] : [...actual.entries].filter(([key]) => !expected.entries.has(key));
      this.#updateChildren(
        node,
        members
          .filter(({ key }) => !isEllipsis(key))
          .map((one) => ({ ...one, actual: actual.entries.get(one.key) })),
        added.map(([key, value]) => ({ key, value })),
      );
    } else if (written.type === "array" && expected.type === "array" && actual.type === "array") {
      this.#updateItems(node, written.items, expected.items, actual.items);
    } else this.#replace(node);
  }

  #updateItems(node: Node, written: JsonTree[], expected: JsonTree[], actual: JsonTree[]): void {
    const lastGap = expected.findLastIndex(isGap);
    const shape = this.#comparison.match === "shape";
    const items = expected.flatMap((item, at) => {
      // What follows the last `...` is counted from the end. Under `shape` there are only samples.
      const fromEnd = lastGap >= 0 && at > lastGap;
      const key = shape
        ? Math.min(at, actual.length - 1)
        : fromEnd
          ? actual.length - (expected.length - at)
          : at;
      const between = !shape && !fromEnd && expected.slice(0, lastGap < 0 ? 0 : at).some(isGap);
      return isGap(item) || between
        ? []
        : [{ key, written: written[at], expected: item, actual: actual[key] }];
    });
    const added = shape || lastGap >= 0 ? [] : actual.slice(expected.length);
    this.#updateChildren(
      node,
      items,
      added.map((value, at) => ({ key: expected.length + at, value })),
    );
  }

  #updateChildren(
    parent: Node,
    children: { key: string | number; written?: JsonTree; expected: JsonTree; actual?: JsonTree }[],
    additions: Addition[],
  ): void {
    const counts = ({ key }: { key: string | number }): boolean =>
      pathsBelow(parent.ignored, key).every((path) => path.length > 0);
    const added = additions.filter(counts);
    const removed = new Set<JsonTree>();
    for (const { key, written, expected, actual } of children.filter(counts)) {
      if (!written) throw new Refusal("its JSON cannot be edited as it is written");
      const position = below(parent, key);
      if (actual) {
        this.update({ ...position, written, expected, actual });
        continue;
      }
      const { from, end } = this.#plainSpan(written, position);
      // A key that was renamed keeps its place.
      const successor = added.shift();
      if (successor) this.edits.push([from, end, this.#printMember(parent, successor, from)]);
      else removed.add(written);
    }
    const all = childrenOf(parent.written);
    if (all.length === removed.size && added.length + removed.size > 0 && !this.#isOpen(parent))
      this.#replace(parent);
    else if (removed.size > 0) this.#remove(all, removed, parent.where);
    else if (added.length > 0) this.#append(parent, all.at(-1) as JsonTree, added);
  }

  #isOpen({ written }: Node): boolean {
    return written.type === "object" && written.open;
  }

  #replace(node: Node): void {
    const { written, actual } = node;
    const { from, start, end } = this.#plainSpan(written, node);
    const old = "text" in written ? written.text : undefined;
    this.edits.push([start, end, this.#printer.print(actual, node, this.#indentAt(from), old)]);
  }

  #remove(all: JsonTree[], removed: ReadonlySet<JsonTree>, where: string): void {
    for (const child of removed) {
      const { from, end } = this.spans.get(child) as Span;
      const [comma = ""] = /^\s*,/.exec(this.#source.slice(end, end + 200)) ?? [];
      const after = this.#source.slice(end + comma.length, end + comma.length + 200);
      if (/^[ \t]*\/[/*]/.test(after))
        throw new Refusal(`a comment stands beside what is gone from ${where}`);
      const space = this.#spaceBefore(from);
      const isFirst =
        space === "" ||
        (/[{[]/.test(this.#source[from - space.length - 1] ?? "") && !space.includes("\n"));
      this.edits.push(
        isFirst
          ? [from, end + comma.length + (/^ */.exec(after)?.[0].length ?? 0) * Number(!!comma), ""]
          : [from - space.length, end + comma.length, ""],
      );
      if (comma || child !== all.at(-1) || /^\s*(\.{3}|…)/.test(after)) continue;
      // What is now the last must lose its comma.
      const kept = this.spans.get(all.findLast((one) => !removed.has(one)) as JsonTree);
      if (kept && this.#source[kept.end] === ",") this.edits.push([kept.end, kept.end + 1, ""]);
    }
  }

  #append(parent: Node, last: JsonTree, added: Addition[]): void {
    const { from, end } = this.spans.get(last) as Span;
    const indent = this.#indentAt(from);
    const separator = indent === undefined ? this.#printer.space : `\n${indent}`;
    const text = added.map((one) => separator + this.#printMember(parent, one, from)).join(",");
    const [rest = "", comma = ""] =
      /^(,?)([ \t]*\/\/.*|[ \t]*\/\*.*?\*\/)?/.exec(this.#source.slice(end, end + 2000)) ?? [];
    if (!comma) this.edits.push([end, end, ","]);
    this.edits.push([end + rest.length, end + rest.length, text + comma]);
  }

  #printMember(parent: Node, { key, value }: Addition, neighbour: number): string {
    return this.#printer.member(key, value, below(parent, key), this.#indentAt(neighbour));
  }

  /** Throws unless a value can go without taking a placeholder, a comment or an ignored place with it. */
  #plainSpan(written: JsonTree, { where, ignored }: Position): Span {
    const span = this.spans.get(written) as Span;
    const text = this.#source.slice(span.from, span.end);
    const hasComment = /\/[/*]/.test(text.replace(/"(?:\\.|[^"\\])*"/g, ""));
    if (
      hasComment ||
      hasWildcards(text, "json") ||
      (ignored.length > 0 && childrenOf(written).length > 0 && !/\]$/.test(where))
    ) {
      throw new Refusal(
        `${where} holds a placeholder, a comment or an ignored value, which would be lost`,
      );
    }
    return span;
  }

  #spaceBefore(offset: number): string {
    let start = offset;
    while (/\s/.test(this.#source[start - 1] ?? "")) start--;
    return this.#source.slice(start, offset);
  }

  /** Nothing, if other text stands before `offset` on its line. */
  #indentAt(offset: number): string | undefined {
    if (offset === 0) return this.#source.includes("\n") ? "" : undefined;
    const space = this.#spaceBefore(offset);
    return space.includes("\n") ? space.slice(space.lastIndexOf("\n") + 1) : undefined;
  }
}

function childrenOf(tree: JsonTree): JsonTree[] {
  return tree.type === "object"
    ? [...tree.entries.values()]
    : tree.type === "array"
      ? tree.items
      : [];
}
