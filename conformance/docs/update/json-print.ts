import { isEllipsis, type JsonTree } from "../../compare/json-tree.ts";
import { type Path, pathsBelow, placeIn } from "../../compare/places.ts";
import { hasMatchers } from "../../compare/template.ts";
import { ignoreWords } from "../written/markers.ts";
import { fillPlaceholders } from "../written/placeholders.ts";
import { type NewValue, Refusal } from "./refusal.ts";

/** What could end a code span, a table cell or a comment, open a tag or a template, or hide in an editor. */
const UNSAFE =
  /[`|\p{Cc}\p{Cf}\p{Zl}\p{Zp}…]|<(?=[\w/!?])|&(?=#?\w+;)|\{(?=[{%#])|\$(?=\{)|(?<=--)>|(?<=\.\.)\./gu;

/** A place in a JSON body. */
export interface Position {
  where: string;
  names: string[];
  /** The ignored places at and below it. */
  ignored: readonly Path[];
}

export function below({ where, names, ignored }: Position, key: string | number): Position {
  return {
    where: placeIn(where, key),
    names: typeof key === "string" ? [...names, key] : names,
    ignored: pathsBelow(ignored, key),
  };
}

/** Prints the server's values in the style of a page's JSON, so that they mean only themselves. */
export class JsonPrinter {
  /** What follows a comma or a colon on one line. */
  readonly space: string;
  readonly #unit: string;
  readonly #values: NewValue[];
  readonly #rename: (text: string) => string;

  /** `values` receives all that is printed. `rename` gives the server's links the page's host. */
  constructor(sample: string, values: NewValue[], rename: (text: string) => string) {
    this.space = /":\S|,["\d{]/.test(sample) && !/": /.test(sample) ? "" : " ";
    this.#unit = /\n([ \t]+)/.exec(sample)?.[1] ?? "  ";
    this.#values = values;
    this.#rename = rename;
  }

  member(
    key: string | number,
    value: JsonTree,
    position: Position,
    indent: string | undefined,
  ): string {
    const printed = this.print(value, position, indent);
    if (typeof key === "number") return printed;
    this.#values.push({ where: position.where, names: [], text: key });
    return `${printString(key, position)}:${this.space}${printed}`;
  }

  /** With an `indent`, an object or a list takes a line for each of its values. */
  print(tree: JsonTree, position: Position, indent: string | undefined, old?: string): string {
    const { where, names, ignored } = position;
    if (ignored.some((path) => path.length === 0)) return '"..."';
    if ("text" in tree) {
      const text = tree.type === "string" ? this.#rename(tree.text) : tree.text;
      this.#values.push({ where, names, text, old });
      return tree.type === "string" ? printString(text, position) : text;
    }
    const isObject = tree.type === "object";
    const children = isObject
      ? [...tree.entries]
      : tree.type === "array"
        ? [...tree.items.entries()]
        : [];
    const inner = indent === undefined ? undefined : indent + this.#unit;
    const members = children.map(([key, value]) =>
      this.member(key, value, below(position, key), inner),
    );
    const inside =
      inner === undefined || members.length === 0
        ? members.join(`,${this.space}`)
        : `\n${inner}${members.join(`,\n${inner}`)}\n${indent}`;
    return isObject ? `{${inside}}` : `[${inside}]`;
  }
}

function printString(text: string, { where }: Position): string {
  // These are read after the escapes are undone, so no spelling would make them plain text.
  if (hasMatchers(text) || isEllipsis(text)) {
    throw new Refusal(
      `the server's value for ${where} would read as a wildcard`,
      ignoreWords([where]),
    );
  }
  const escaped = (found: string): string =>
    found
      .split("")
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
      .join("");
  return fillPlaceholders(
    JSON.stringify(text).replace(UNSAFE, escaped),
    "json",
    (_name, spelling, _index, kind) =>
      kind === "marked" ? escaped(spelling.slice(0, 1)) + spelling.slice(1) : undefined,
  );
}
