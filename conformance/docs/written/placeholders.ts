import { splitAddress } from "./address.ts";
import type { WrittenRequest } from "./piece.ts";

/** Where a text stands decides which spellings are placeholders there, and which are syntax. */
export type Place = "target" | "header" | "text" | "json" | "markup";

/** Gives what replaces a placeholder, or nothing to leave it as it is. */
export type Fill = (name: string, written: string, index: number) => string | undefined;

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
const CREDENTIAL = String.raw`(?<=^|^\w{1,20} )(?:\[${WORDS}\]|(?:[A-Z]{1,20}_){0,4}(?:TOKEN|KEY|SECRET))$`;

const pattern = (...forms: string[]): RegExp => new RegExp(forms.join("|"), "gu");
const SPELLINGS: Record<Place, () => RegExp> = {
  target: () => pattern(TEMPLATE, SHELL_VARIABLE, ANGLED, BRACED, IN_URL, DOLLAR),
  header: () => pattern(TEMPLATE, SHELL_VARIABLE, ANGLED, BRACED, CREDENTIAL),
  text: () => pattern(TEMPLATE, SHELL_VARIABLE, ANGLED, BRACED),
  json: () => pattern(TEMPLATE, SHELL_VARIABLE, ANGLED, NOT_GRAPHQL + BRACED),
  markup: () => pattern(TEMPLATE, SHELL_VARIABLE),
};
// Unicode classes are slow to compile, and many runs meet no placeholder at all.
const compiled: Partial<Record<Place, RegExp>> = {};
const MAY_HOLD_ONE = /[<$]|\{[^\s"]|YOUR|[/=][:[(]|^(\w+ )?\[[^"{]|(TOKEN|KEY|SECRET)$/;

const VOID_TAG = /^<(br|hr|p|b|i|li|html|body|script)>$/i;

export function fillPlaceholders(text: string, place: Place, fill: Fill): string {
  if (!MAY_HOLD_ONE.test(text)) return text;
  compiled[place] ??= SPELLINGS[place]();
  const closed = new Set(Array.from(text.matchAll(/<\\?\/(\w+)>/g), ([, tag]) => tag));
  return text.replace(compiled[place], (written: string, index: number) => {
    const name = nameOf(written);
    const inBody = place === "text" || place === "json";
    const isTag = VOID_TAG.test(written) || closed.has(name.split(" ", 1)[0]);
    if (inBody && written.startsWith("<") && isTag) return written;
    return fill(name, written, index) ?? written;
  });
}

function nameOf(written: string): string {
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
