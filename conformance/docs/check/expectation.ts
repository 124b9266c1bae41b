import { isJson, MAX_JSON_DEPTH, parseJsonTree } from "../../compare/json-tree.ts";
import { expectedJson, isJsonType } from "../../compare/response.ts";
import { hasMatchers } from "../../compare/template.ts";
import { parseConditions } from "../../compare/text.ts";
import { limitMatchers } from "../../compare/validate.ts";
import { type ExpectedResponse, type Field, headerValue } from "../../model/exchange.ts";
import { fillText } from "../../model/variables.ts";
import { LineError } from "../../text/input-error.ts";
import type { WrittenResponse } from "../written/piece.ts";
import {
  fillPlaceholders,
  lookUp,
  type Place,
  placeOf,
  stringTracker,
} from "../written/placeholders.ts";

const MAX_HEADERS = 1000;

/** These describe the moment or the transport, so no page can promise their values. */
const INCIDENTAL = new RegExp(
  `^(${[
    "date|age|expires|last-modified|etag|retry-after",
    "server|via|alt-svc|x-powered-by|x-served-by|x-cache(-hits)?|cf-[\\w-]+|status",
    "connection|proxy-connection|keep-alive|transfer-encoding|content-length|content-encoding",
    "([\\w-]+-)?(request|correlation|trace)-?id|traceparent|tracestate",
    "server-timing|x-response-time|x-runtime|(x-)?rate-?limit-(remaining|reset|used)",
  ].join("|")})$`,
  "i",
);

/** Such as `<binary data>`, `[30 bytes]` or `...`. */
const DESCRIBED_BODY = /^(\.\.\.|…|[[(<](\d+ )?[a-z]+( [\w.]+)+[\])>]|[[(]\d+ bytes[\])])$/i;
/** "... 8 more items ..." says no more than its dots. */
export const DOTS_WITH_WORDS = /^[ \t]*\.{3} ?[(\w][^"\n]*[\w).]$/gm;
const NO_BODY = /^[[(<](empty|no) ?(body|content|response)?( body)?[\])>]$/i;

/**
 * What a documented response promises, in the terms of the comparer. A placeholder stands for the
 * value that its request was given, or else for anything. Throws a `LineError` at malformed JSON.
 */
export function expectationOf(
  written: WrittenResponse,
  method: string,
  used: ReadonlyMap<string, string>,
): ExpectedResponse {
  if (written.headers.length > MAX_HEADERS) {
    throw new LineError(written.line, `This response is over the header limit of ${MAX_HEADERS}.`);
  }
  const headers = written.headers
    .filter(([name, value]) => !isIncidental(name, value))
    .map(([name, value]): Field => [name, template(value, "header", used)]);
  for (const [, value] of headers) limitMatchers(value, written.line);
  const expected: ExpectedResponse = { status: written.status, reason: written.reason, headers };
  const { body, bodyLine } = written;
  if (body === undefined || method === "HEAD") return expected;
  if (NO_BODY.test(body)) return { ...expected, body: "<empty>" };
  if (body.length < 100 && DESCRIBED_BODY.test(body) && !hasMatchers(body)) return expected;

  const type = headerValue(headers, "Content-Type");
  const place = written.json ? "json" : placeOf(body, type);
  const text = place === "json" ? body.replace(DOTS_WITH_WORDS, "...") : body;
  expected.body = template(text, place, used);
  limitMatchers(expected.body, bodyLine);
  if (place !== "json") return expected;
  // Strict JSON this short is within the depth limit, and has no fault to look for.
  const isSound = body.length < 2 * MAX_JSON_DEPTH && isJson(expected.body);
  if (written.json || type === undefined || hasMatchers(type)) {
    // Untyped JSON would otherwise be compared as text if it were malformed, and fail obscurely.
    if (!parseConditions(body) && !isLog(body, written)) {
      if (!isSound) parseJsonTree(expected.body, bodyLine);
      expected.json = true;
    }
  } else if (!(isSound && isJsonType(type)) && !expectedJson(expected, bodyLine)) {
    expected.body = template(body, "text", used);
  }
  return expected;
}

/** Text such as "[1] started" only opens as JSON does. */
function isLog(body: string, { json }: WrittenResponse): boolean {
  return !json && /^\[[^\n[\]{}"]*\] ?\w/.test(body);
}

/** Whether a text on a page would match anything other than itself. */
export function hasWildcards(text: string, place: Place): boolean {
  const loose = hasMatchers(text) || /\.{3}|…/.test(text) || !!parseConditions(text);
  return (
    loose ||
    /^<(absent|empty)>$/.test(text) ||
    template(text, place, new Map()) !== text ||
    (place !== "json" && (NO_BODY.test(text) || (text.length < 100 && DESCRIBED_BODY.test(text))))
  );
}

function isIncidental(name: string, value: string): boolean {
  if (value === "<absent>" || /^<(duration|contains|lacks|not)\b/.test(value)) return false;
  return INCIDENTAL.test(name) || /^vary:accept-encoding$/i.test(`${name}:${value}`);
}

function template(text: string, place: Place, used: ReadonlyMap<string, string>): string {
  if (text === "<absent>" || parseConditions(text)) return text;
  const inString = stringTracker(text);
  const filled = fillPlaceholders(text, place, (name, spelling, index, kind) => {
    if (/^\{\{(space|newline|bom)\}\}$/.test(spelling)) {
      return place === "json" ? spelling : fillText(spelling, new Map());
    }
    if (hasMatchers(spelling)) return spelling;
    // In a response, capitals are a placeholder only if the request had the same one.
    const value = kind === "marked" ? lookUp(name, used) : used.get(name);
    if (value === undefined) return kind === "marked" ? "<any>" : undefined;
    if (place !== "json") return value;
    if (inString(index)) return JSON.stringify(value).slice(1, -1);
    return /^(-?(0|[1-9]\d*)(\.\d+)?|true|false)$/.test(value) ? value : JSON.stringify(value);
  });
  return place === "json" ? abbreviatedStrings(filled) : abbreviatedText(filled);
}

/** A line of dots stands for any lines, even none. Elsewhere they stand for any text. */
function abbreviatedText(text: string): string {
  return text.replace(/\n[ \t]*\[?(?:\.\.\.|…)\]?(?=\n|$)/g, "<any>").replace(/\.{3,}|…/g, "<any>");
}

/** Dots in a longer string, as in "eyJhbGci...". The comparer knows those that stand alone. */
function abbreviatedStrings(json: string): string {
  const inString = stringTracker(json);
  return json.replace(/\.{3,}|…/g, (dots: string, index: number) => {
    const alone = json[index - 1] === '"' && json[index + dots.length] === '"';
    if (!inString(index) || alone) return dots === "…" ? dots : "...";
    return "<any>";
  });
}
