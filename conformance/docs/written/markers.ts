import { parseIgnored } from "../../compare/places.ts";
import type { Marker } from "../../model/check.ts";
import { InputError, LineError, lineAt } from "../../text/input-error.ts";
import type { Block, Comment, Format, Part } from "../../text/markdown.ts";
import { didYouMean } from "../../text/suggest.ts";
import type { Marked } from "./piece.ts";
import type { MarkerSite } from "./skip.ts";

// Markers are the comments by which the author of a page overrules the reader.

const MAX_WAIT_MS = 300_000;

const WORDS = ["skip", "status", "match", "ignore", "wait", "response", "off", "on"];
const OPENING = String.raw`\s{0,9}conformance(?: ?:|(?= +(?:${WORDS.join("|")})\b))`;
/** Inline code comes first, so that a sentence can quote a marker. */
const COMMENT = new RegExp(
  String.raw`(\x60{1,9})[^\x60]{1,500}\1|<!--${OPENING}(.{0,2000}?)-->|\{/\*${OPENING}(.{0,2000}?)\*/\}`,
  "gis",
);
const LINE_IN_BLOCK = /^[ \t]*(?:#|\/\/|<!--) ?conformance:(.*?)(?:-->)? *$/gim;
const HOLDS_REQUEST = /\b(curl|https?|xh) |^[A-Z]+ \S*\//m;
const WORD = /(?:"(?:\\.|[^"\\])*"|[^\s,])+/g;

interface MarkerOnPage {
  line: number;
  marked: Marked;
  /** The next block is the response, and `marked` is about the request that it answers. */
  response: boolean;
}

export class Markers {
  /** In the order of the page, less `off` and `on`. */
  readonly all: MarkerOnPage[] = [];
  /** The lines of `off` and `on`, in turn. */
  readonly #switches: number[] = [];

  /** Also blanks the markers in the blocks among `parts`. Throws a `LineError` at a bad marker. */
  constructor(parts: readonly Part[], comments: readonly Comment[]) {
    const found = [...comments, ...parts]
      .filter(({ text }) => /conformance/i.test(text))
      .flatMap((part) => ("info" in part ? takeFromBlock(part as Block) : inComments(part)));
    for (const { text, line } of found.sort((a, b) => a.line - b.line)) this.#add(text, line);
  }

  /** Whether a line stands between `off` and `on`. */
  isOff(line: number): boolean {
    return this.#switches.findLastIndex((at) => at <= line) % 2 === 0;
  }

  #add(text: string, line: number): void {
    const marker: MarkerOnPage = { line, marked: {}, response: false };
    const words = text.match(WORD);
    if (!words) throw new LineError(line, `This marker is empty. It takes: ${WORDS.join(", ")}.`);
    for (const word of words) {
      if (word === "response") marker.response = true;
      else if (word !== "off" && word !== "on") readWord(word, marker.marked, line);
      else if ((word === "on") === this.isOff(line)) this.#switches.push(line);
      else if (word === "on") throw new LineError(line, 'The marker "on" has no "off" before it.');
    }
    if (marker.response || Object.keys(marker.marked).length > 0) this.all.push(marker);
  }
}

function inComments({ text, line }: Comment): Comment[] {
  return [...text.matchAll(COMMENT)]
    .filter(([, code]) => !code)
    .map(({ 2: html, 3: mdx, index }) => ({
      text: html ?? mdx ?? "",
      line: line + lineAt(text, index) - 1,
    }));
}

/** A block with several requests has no room for an HTML comment between them, so it takes `#`. */
function takeFromBlock(block: Block): Comment[] {
  const { info, text, textLine } = block;
  if (/^(md|markdown|html|ya?ml)/i.test(info) || !HOLDS_REQUEST.test(text)) return [];
  block.text = text.replace(LINE_IN_BLOCK, "");
  return text.split("\n").flatMap((written, at) =>
    Array.from(written.matchAll(LINE_IN_BLOCK), ([, words = ""]) => ({
      text: words,
      line: textLine + at,
    })),
  );
}

function readWord(word: string, marked: Marked, line: number): void {
  const [, name = "", value = ""] = /^([^=]*)=?(.*)$/s.exec(word) ?? [];
  const mistake = (right: string): LineError =>
    new LineError(line, `The marker ${JSON.stringify(word)} cannot be read. ${right}`);
  if (word === "skip") marked.skip = true;
  else if (name === "status") {
    if (!/^[1-5](\d\d|xx)(\|[1-5](\d\d|xx))*$/.test(value)) {
      throw mistake("Write it like status=404, status=4xx or status=200|201.");
    }
    marked.status = value;
  } else if (name === "match") {
    if (value !== "exact" && value !== "shape") throw mistake("Write match=shape or match=exact.");
    marked.match = value;
  } else if (name === "ignore") {
    if (!isPlace(value))
      throw mistake("Write it like ignore=body.items[*].id or ignore=header.Location.");
    marked.ignore = [...(marked.ignore ?? []), value];
  } else if (name === "wait") {
    const [, amount, unit] = /^(\d+(?:\.\d+)?)(ms|s|m)$/.exec(value) ?? [];
    marked.waitMs = Number(amount) * (unit === "ms" ? 1 : unit === "s" ? 1000 : 60_000);
    if (!(marked.waitMs <= MAX_WAIT_MS)) {
      throw mistake(`Write it like wait=5s or wait=500ms, up to ${MAX_WAIT_MS / 1000}s.`);
    }
  } else if (WORDS.includes(name)) throw mistake(`Write ${name} with no value.`);
  else {
    const advice = didYouMean(name, WORDS) || ` The markers are: ${WORDS.join(", ")}.`;
    throw new LineError(line, `${JSON.stringify(name)} is not a marker.${advice}`);
  }
}

function isPlace(place: string): boolean {
  try {
    parseIgnored([place]);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The words of a marker that leaves out `places`. A key is the server's text, and must not end the comment. */
export function ignoreWords(places: readonly string[]): string {
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return places
    .map((place) => place.replace(/^header /, "header.").replace(/[<>/`]|[^ -~]/g, escaped))
    .map((place) => `ignore=${place}`)
    .join(" ");
}

/** A marker as the author would type it above `sourceLine`, inside the same list, tab or quote. */
export function printMarker(
  words: string,
  { line, kind }: MarkerSite,
  sourceLine: string,
  format: Format,
): Marker {
  const indent = /^[ \t>]*/.exec(sourceLine)?.[0] ?? "";
  if (kind === "inside") return { line, text: `${indent}# conformance: ${words}` };
  const margin = kind === "above-indented" ? indent.replace(/( {4}|\t)$/, "") : indent;
  const [open, close] = format === "mdx" ? ["{/*", "*/}"] : ["<!--", "-->"];
  return { line, text: `${margin}${open} conformance: ${words} ${close}` };
}
