import type { Content, Piece } from "../evidence/content.ts";

/** One value in a response: a JSON value, or a sentence of a page or of plain text. */
export interface Value {
  /** Its keys in JSON, without indexes. Empty in other formats. */
  key: string;
  /** The elements that it stands in, on a page. */
  element: string;
  text: string;
  /**
   * `item` is in a list or a table of records. `layout` is a menu, a label or a button. `detail` is
   * a boolean, an attribute or a script: too little to be data, but enough to make answers differ.
   */
  role: "data" | "item" | "layout" | "detail";
}

/** A heading, a cell that heads its row, or a link in a list: each may be a record's title. */
const TITLE = />(h[1-6]|li)\b|>tbody\b/;
/** So may a link to a path that ends in an id. */
const RECORD_LINK = /\/(\d+|[\da-f-]{24,36})\/?$/i;
const BOOLEAN = /"([^"]{1,80})"\s*:\s*(true|false)/g;

export function valuesIn({ format, pieces, text, hidden }: Content): Value[] {
  const values = pieces.flatMap((piece) =>
    format === "json" || piece.inScript ? jsonValue(piece) : sentencesOf(piece),
  );
  const details =
    format === "json"
      ? Array.from(text.matchAll(BOOLEAN), ([, key = "", value = ""]) => ({ key, text: value }))
      : (format === "markup" ? hidden : []).map((each) => ({ key: "", text: `<${each}>` }));
  return [...values, ...details.map((each): Value => ({ ...each, element: "", role: "detail" }))];
}

function jsonValue({ place, text }: Piece): Value {
  // A list of plain values inside a record, such as its tags, is no list of records.
  const role = /\[\]\.|^\[\]/.test(place) ? "item" : "data";
  // Every user has the same zeros and blanks.
  return { key: place || ".", element: "", text, role: /^0?$/.test(text) ? "layout" : role };
}

function sentencesOf(piece: Piece): Value[] {
  const role = roleOnPage(piece);
  const sentences = piece.text
    .replace(/\s+/g, " ")
    .trim()
    .split(/(?<=[.;!?|]) /);
  return sentences
    .filter((text) => /[\p{L}\p{N}]/u.test(text))
    .map((text) => ({ key: "", element: piece.place, text, role }));
}

function roleOnPage({ role, place, href = "" }: Piece): Value["role"] {
  if (role === "record") return "item";
  const isTitle = role === "label" && (TITLE.test(place) || RECORD_LINK.test(href));
  return role === "text" || isTitle ? "data" : "layout";
}

export function isData({ role }: Value): boolean {
  return role === "data" || role === "item";
}

/** The same for equal values, wherever a page puts them. */
export function identityOf({ key, text }: Value): string {
  return `${key}=${text}`;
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
