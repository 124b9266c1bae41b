import type { Content, Piece } from "../evidence/content.ts";

/** One value in a response: a JSON value, a text on a page, or a sentence of plain text. */
export interface Value {
  /** Its keys in JSON, without indexes. Empty in other formats. */
  place: string;
  text: string;
  /** `item` is in a list or a table of records. `layout` is a menu, a label or a button. */
  role: "data" | "item" | "layout";
}

/** A heading, a cell that heads its row, or a link in a list: each may be a record's title. */
const TITLE = />(h[1-6]|li)\b|>tbody\b/;

export function valuesIn({ format, pieces }: Content): Value[] {
  return pieces.flatMap((piece): Value[] => {
    if (format === "json" || piece.inScript) return [jsonValue(piece)];
    const role = roleOnPage(piece);
    const sentences = piece.text
      .replace(/\s+/g, " ")
      .trim()
      .split(/(?<=[.;!?|]) /);
    return sentences
      .filter((text) => /[\p{L}\p{N}]/u.test(text))
      .map((text) => ({ place: "", text, role }));
  });
}

function jsonValue({ place, text }: Piece): Value {
  // Every user has the same zeros and blanks.
  if (text === "" || text === "0") return { place, text, role: "layout" };
  // A list of plain values inside a record, such as its tags, is no list of records.
  return { place, text, role: /\[\]\.|^\[\]/.test(place) ? "item" : "data" };
}

function roleOnPage({ role, place }: Piece): Value["role"] {
  if (role === "record") return "item";
  return role === "text" || (role === "label" && TITLE.test(place)) ? "data" : "layout";
}

export function keyOf({ place, text }: Value): string {
  return `${place}=${text}`;
}

/** Matches any of a user's names as a whole word. */
export function namePattern(names: readonly string[]): RegExp {
  const escaped = names
    .toSorted((one, other) => other.length - one.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
  return new RegExp(String.raw`(?<![\p{L}\p{N}])(${escaped.join("|")})(?![\p{L}\p{N}])`, "giu");
}

export function mentions({ text }: Value, names: RegExp): boolean {
  return text.search(names) >= 0;
}
