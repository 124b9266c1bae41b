import type { Difference } from "../model/check.ts";
import {
  bodyText,
  type ExpectedResponse,
  headerValue,
  type ReceivedResponse,
} from "../model/exchange.ts";
import type { Variables } from "../model/variables.ts";
import { LineError } from "../text/input-error.ts";
import { type Comparison, stepCounter } from "./comparison.ts";
import { compareHeaders } from "./headers.ts";
import { compareJson } from "./json.ts";
import { isJson, type JsonTree, parseJsonTree, tryJsonTree } from "./json-tree.ts";
import { type Path, parseIgnored } from "./places.ts";
import { compareText, parseConditions } from "./text.ts";

export interface CompareOptions {
  match?: Comparison["match"];
  captures?: Variables;
  /** Places to leave out, such as `body.items[*].id` or `header Location`. */
  ignore?: readonly string[];
  /** Receives a sentence for each part of the page's body that went unchecked, such as an empty list. */
  unchecked?: string[];
}

const STRING_OR_SPACE = /("(?:\\.|[^"\\])*")|\s+/g;
/** Above this, the string pattern could exhaust the stack. */
const MAX_QUICK_LENGTH = 10_000;
const JSON_TYPE = /^[\w.+-]+\/([\w.-]+\+)?json\s*(;|$)/i;

/** Every way in which `actual` is not what the page promised. None means that it is. */
export function compareResponse(
  expected: ExpectedResponse,
  actual: ReceivedResponse,
  { match = "exact", captures = new Map(), ignore = [], unchecked = [] }: CompareOptions = {},
): Difference[] {
  const comparison = { match, captures, roundTripMs: actual.roundTripMs, spend: stepCounter() };
  const ignored = parseIgnored(ignore);
  const headers = expected.headers.filter(
    ([name]) => !ignored.headers.includes(name.toLowerCase()),
  );
  return [
    ...compareStatus(expected.status, String(actual.status)),
    ...compareHeaders(headers, actual.headers, comparison),
    ...compareBody(expected, actual, comparison, ignored.body, unchecked),
  ];
}

function compareStatus(expected: string, actual: string): Difference[] {
  const choices = expected.split("|");
  if (choices.some((choice) => choice === actual || choice === `${actual[0]}xx`)) return [];
  return [{ where: "status", expected: choices.join(" or "), actual, described: "both" }];
}

function compareBody(
  expected: ExpectedResponse,
  actual: ReceivedResponse,
  comparison: Comparison,
  ignored: readonly Path[],
  unchecked: string[],
): Difference[] {
  if (expected.body === undefined || ignored.some((path) => path.length === 0)) return [];
  const text = bodyText(actual);
  if (expected.body === "<empty>") {
    return text === ""
      ? []
      : [{ where: "body", expected: "no body", actual: text, described: "expected" }];
  }
  if (isSameJson(expected, text)) return [];
  let json: JsonTree | undefined;
  try {
    json = expectedJson(expected);
  } catch (error) {
    // The page was valid, but a value that the server chose has since been filled in.
    if (!(error instanceof LineError)) throw error;
    return [{ where: "body", expected: expected.body, actual: text }];
  }
  if (json) {
    const findings = compareJson(json, text, comparison, ignored);
    for (const remark of findings.unchecked) unchecked.push(remark);
    return findings.differences;
  }
  const differences = compareText(
    "body",
    expected.body,
    asLines(text, expected.body, actual),
    comparison,
  );
  return comparison.match === "shape"
    ? differences.filter(({ valueOnly }) => !valueOnly)
    : differences;
}

/** The usual case, which needs no trees: valid JSON that differs from the page's only in white space. */
function isSameJson({ body = "", json, headers }: ExpectedResponse, text: string): boolean {
  if (body.includes("<") || !(json || isJsonType(headerValue(headers, "Content-Type") ?? "")))
    return false;
  const compact = (source: string): string => source.replace(STRING_OR_SPACE, "$1");
  return (
    body.length < MAX_QUICK_LENGTH &&
    text.length < MAX_QUICK_LENGTH &&
    compact(body) === compact(text) &&
    isJson(text) &&
    isJson(body)
  );
}

/**
 * A page cannot show which line ends a body has. Where it shows several lines, CRLF is as good as LF.
 * The last line of such a body, or of any CSV (RFC 4180 section 2), may have its end or not.
 */
function asLines(text: string, shown: string, { headers }: ReceivedResponse): string {
  const csv = /^text\/csv\b/i.test(headerValue(headers, "Content-Type") ?? "");
  const crlf = /\n./s.test(shown) && text.includes("\r\n");
  if (!(csv || crlf) || shown.includes("\r") || parseConditions(shown)) return text;
  const lines = text.replaceAll("\r\n", "\n");
  return shown.endsWith("\n") ? lines : lines.replace(/\n$/, "");
}

export function isJsonType(contentType: string): boolean {
  return JSON_TYPE.test(contentType);
}

/** The body as JSON, if the page labels it so, or gives no type and it reads as JSON. */
export function expectedJson(
  { headers, body, json }: ExpectedResponse,
  firstLine = 1,
): JsonTree | undefined {
  if (body === undefined || body === "<empty>" || parseConditions(body)) return undefined;
  if (json) return parseJsonTree(body, firstLine);
  const type = headerValue(headers, "Content-Type");
  if (type !== undefined) return isJsonType(type) ? parseJsonTree(body, firstLine) : undefined;
  if (!/^\s*[{[]/.test(body)) return undefined;
  return tryJsonTree(body);
}
