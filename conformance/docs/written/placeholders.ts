import { splitAddress } from "./address.ts";
import type { WrittenRequest } from "./piece.ts";

/** Where a text stands decides which spellings are placeholders there, and which are syntax. */
export type Place = "target" | "header" | "text" | "json" | "markup";

/**
 * Gives what replaces a placeholder, or nothing to leave it as it is. A word in capitals is
 * `capitals` if it reads as a name, as `TOWEL_ID` does, and `doubtful` if it may be a value, as `USD` is.
 */
type Fill = (
  name: string,
  written: string,
  index: number,
  kind: "marked" | "capitals" | "doubtful",
) => string | undefined;

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_.-]{0,60}`;
const WORDS = String.raw`[\p{L}_][\p{L}\p{N}_.' -]{0,80}`;

const TEMPLATE = String.raw`\$?\{\{ ?\$?${NAME} ?\}\}|\$\{${NAME}(?::-[^{}]{0,80})?\}`;
const SHELL_VARIABLE = String.raw`(?<![\w$])\$[A-Z][A-Z\d_]{1,60}\b|\bYOUR[_-][A-Z\d_-]{1,60}\b`;
const ANGLED = `<${WORDS}>`;
const BRACED = String.raw`\{${NAME}\}`;
const NOT_GRAPHQL = String.raw`(?<!\w|"query": ?")`;
/** Only as a whole segment or value, so that `filter[name]`, `:8080` and `/jobs:run` do not match. */
const IN_URL = String.raw`(?<=[/=])(?::[A-Za-z_]\w{0,60}|(?:\[${NAME}\]|\(${WORDS}\))(?=[/?&]|$))`;
/** OData and FHIR have such segments of their own. */
const DOLLAR = String.raw`(?<=[/=])\$(?!(?:metadata|count|value|ref|batch|export|everything|validate|expand|lookup)\b)[a-z]\w{0,60}(?=[/?&]|$)`;
/** As routers write them: `<int:id>`, `{id:[0-9]+}`, `{id?}`, `{*path}`, `(?P<id>\d+)` and `:id(\d+)`. */
const TYPED = [
  String.raw`(?<![?&=][^/]{0,80})(?:<\w{1,30}(?:\([^<>]{0,80}\))?: ?[^<>\s]{1,80}>`,
  String.raw`\{\*{0,2}\w{1,60}(?:\?|[:=](?:[^{}]|\{[\d,]{1,9}\}){1,80})?\}`,
  String.raw`\(\?P?<\w{1,60}>[^()]{1,80}\)|(?<=/):\w{1,60}\([^()]{1,80}\))`,
].join("|");
/** Elsewhere than in a path, only a well-known type tells a placeholder from a tag or a filter. */
const KNOWN_TYPE = String.raw`<(?:int|str|string|float|uuid|path):\w{1,60}>|\{\w{1,60}:(?:int|str|float|uuid)\}`;
const CAPITALS = String.raw`[A-Z][A-Z\d_-]{1,60}`;
const CAPITALS_IN_URL = `(?:(?<=^|[/=]|/@)${CAPITALS}|(?<=/)[A-Z])(?=[/?&.]|$)`;
const CAPITALS_IN_HEADER = `(?<=^|[ =:])${CAPITALS}(?=[;:]|$)`;
const CAPITALS_IN_JSON = String.raw`^${CAPITALS}$|(?<=[:[,]\s{0,40}")${CAPITALS}(?="(?!\s?:))|(?<=": ?)${CAPITALS}(?=\s?[,}\n])`;
const ENDS_IN_NOUN = /(^|[_-])(U?U?ID|KEY|TOKEN|SECRET|(USER)?NAME|PASSWORD|URL|HERE)$/;
const CREDENTIAL = String.raw`(?<=^|^\w{1,20} )(?:\[${WORDS}\]|(?:[A-Z]{1,20}_){0,4}(?:TOKEN|KEY|SECRET))$`;

const pattern = (...forms: string[]): RegExp => new RegExp(forms.join("|"), "gu");
const EVERYWHERE = `${TEMPLATE}|${SHELL_VARIABLE}|${KNOWN_TYPE}`;
const SPELLINGS: Record<Place, () => RegExp> = {
  target: () => pattern(EVERYWHERE, TYPED, ANGLED, BRACED, IN_URL, DOLLAR, `(${CAPITALS_IN_URL})`),
  header: () => pattern(EVERYWHERE, ANGLED, BRACED, CREDENTIAL, `(${CAPITALS_IN_HEADER})`),
  text: () => pattern(EVERYWHERE, ANGLED, BRACED, `((?<=^|=)${CAPITALS}(?=&|$))`),
  json: () => pattern(EVERYWHERE, ANGLED, NOT_GRAPHQL + BRACED, `(${CAPITALS_IN_JSON})`),
  markup: () => pattern(EVERYWHERE, "((?!))"),
};
// Unicode classes are slow to compile, and many runs meet no placeholder at all.
const compiled: Partial<Record<Place, RegExp>> = {};
const MAY_HOLD_ONE =
  /[<$]|\{[^\s"]|YOUR|[/=][:[(]|\/[A-Z]|^(\w+ )?\[[^"{]|[A-Z][A-Z\d_-]([/?&;:".,}\s]|$)/;

const VOID_TAG = /^<(br|hr|p|b|i|li|html|body|script)>$/i;

export function fillPlaceholders(text: string, place: Place, fill: Fill): string {
  if (!MAY_HOLD_ONE.test(text)) return text;
  compiled[place] ??= SPELLINGS[place]();
  const closed = new Set(Array.from(text.matchAll(/<\\?\/(\w+)>/g), ([, tag]) => tag));
  return text.replace(compiled[place], (written: string, capitals: unknown, index: number) => {
    if (capitals) {
      const kind = readsAsName(written, text, index, place) ? "capitals" : "doubtful";
      return fill(written, written, index, kind) ?? written;
    }
    const name = nameOf(written);
    const inBody = place === "text" || place === "json";
    const isTag = VOID_TAG.test(written) || closed.has(name.split(" ", 1)[0]);
    if (inBody && written.startsWith("<") && isTag) return written;
    return fill(name, written, index, "marked") ?? written;
  });
}

/** Whether a word in capitals names a value: `API_KEY`, `color=COLOR`, `/users/USERID`, `/OWNER/REPO`. */
function readsAsName(word: string, text: string, index: number, place: Place): boolean {
  if (ENDS_IN_NOUN.test(word)) return true;
  const before = text.slice(Math.max(0, index - 80), index);
  // As a whole body, or unquoted in JSON, it could be nothing else.
  if (
    place === "text"
      ? word === text && word.length > 3
      : place === "json" && text[index - 1] !== '"'
  )
    return true;
  const key = /([\w-]+)(?:\/|=|": ?")$/.exec(before)?.[1] ?? "";
  const letters = (name: string): string => name.toUpperCase().replace(/[_-]|S$/g, "");
  if (key && [word, word.replace(/ID\d?$/, "")].some((name) => letters(key) === letters(name)))
    return true;
  const inPath = place === "target" && !text.slice(0, index).includes("?");
  if (!inPath || /\d/.test(word)) return false;
  const after = text.slice(index + word.length);
  return (
    word.includes("_") ||
    /^[A-Z]{4,}$/.test(key) ||
    (word.length > 3 && /^\/[A-Z]{4,}\b/.test(after))
  );
}

function nameOf(written: string): string {
  const [, left, right] = /^<(\w+)(?:\(.*\))?: ?(.*)>$/.exec(written) ?? [];
  // Flask and Django put the type first, and Bottle and Sanic put it last.
  if (left)
    return /^(int|str(ing)?|float|path|uuid|slug|any|re(gex)?)$/.test(left) &&
      /^(?!int$|str$|path$|uuid$)\w+$/.test(right ?? "")
      ? (right as string)
      : left;
  const routed = /^(?:\{\**|\(\?P?<|:)(\w+)(?:[?=>(]|:(?!-)|\}$)/.exec(written)?.[1];
  if (routed) return routed;
  return written.replace(/^[${<[(: ]+|:-.*|[}>\]) ]+$/g, "");
}

/** The kind of a body, by its declared type or else by its look. */
export function placeOf(body: string, contentType = ""): Place {
  if (/html|xml/i.test(contentType) || /^\s*<[!?]|^\s*<\w[^<>]*>\s*</.test(body)) return "markup";
  const looksLikeJson = /^\s*(\{\s*(["'“}./…]|\w+:)|\[\s*[-\d"{[\].…<])/.test(body);
  return /json/i.test(contentType) || looksLikeJson ? "json" : "text";
}

/** Tells, for indexes in rising order, whether each is inside a string of the JSON. */
export function stringTracker(json: string): (index: number) => boolean {
  let at = 0;
  let inside = false;
  return (index) => {
    for (; at < index; at++) {
      if (inside && json[at] === "\\") at++;
      else if (json[at] === '"') inside = !inside;
      else if (!inside && json.startsWith("//", at)) {
        while (at < json.length && json[at] !== "\n") at++;
      }
    }
    return inside;
  };
}

/** `--var api-key=…` fills `{apiKey}`, `<API key>`, `$API_KEY` and `YOUR_API_KEY` alike. */
export function lookUp(name: string, values: ReadonlyMap<string, string>): string | undefined {
  const exact = values.get(name);
  if (exact !== undefined) return exact;
  const plain = (text: string): string => text.toLowerCase().replace(/^your|[^\p{L}\p{N}]/gu, "");
  return [...values].find(([other]) => plain(other) === plain(name))?.[1];
}

/** A name as it can be typed after `--var`. */
export function flagName(name: string): string {
  return name.replace(/[ ']+/g, "-");
}

/** Those of `names` that fill a path, and nothing that could hold a secret: no query, header or body. */
export function namesOnlyInPaths(names: string[], requests: readonly WrittenRequest[]): string[] {
  if (names.length === 0) return [];
  const flags = new Map(names.map((name) => [name, name]));
  const [inPaths, elsewhere] = [new Set<string | undefined>(), new Set<string | undefined>()];
  const note = (found: Set<string | undefined>, text: string, place: Place): void => {
    fillPlaceholders(text, place, (name) => void found.add(lookUp(name, flags)));
  };
  for (const { target, headers, body, user } of requests) {
    const address = splitAddress(target);
    const [path = "", ...query] = address.path.split("?");
    // A placeholder that stands for a whole URL may bring a query with it.
    note(path.startsWith("/") ? inPaths : elsewhere, path, "target");
    note(elsewhere, query.join("?"), "target");
    note(elsewhere, body, "text");
    for (const value of [user, address.user, ...headers.map(([, text]) => text)]) {
      note(elsewhere, value ?? "", "header");
    }
  }
  return names.filter((name) => inPaths.has(name) && !elsewhere.has(name));
}
