import { type CompareOptions, compareResponse } from "../../compare/response.ts";
import { hasMatchers } from "../../compare/template.ts";
import type { Difference } from "../../model/check.ts";
import { bodyText, type ExpectedResponse, type ReceivedResponse } from "../../model/exchange.ts";
import { asShown } from "../../send/unpack.ts";
import type { DocumentedExchange, WrittenResponse } from "../written/piece.ts";
import { expectationOf } from "./expectation.ts";
import type { Links } from "./links.ts";
import { asLists, listedLines } from "./streams.ts";

/** A value in JSON that is no wildcard, or a text that has none. */
const HAS_LITERAL = /:\s*("(?!\.{3}"|…"|<any)[^"]|\d)|^[^{[<]/;

/** What a page promises, ready to be compared. */
interface Expectation {
  expected: ExpectedResponse;
  /** The page shows lines of JSON, which are compared as a list. */
  lines: boolean;
}

export interface CompareSettings extends Pick<CompareOptions, "match" | "ignore" | "captures"> {
  links: Links;
  origin: string;
}

export interface Result {
  differences: Difference[];
  /** What a reader should know about a pass. */
  remarks: string[];
  /** The two sides as they were compared. */
  expected: ExpectedResponse;
  actual: ReceivedResponse;
}

export function expectationFor(
  response: WrittenResponse,
  method: string,
  used: ReadonlyMap<string, string>,
): Expectation {
  const listed = listedLines(response);
  return { expected: expectationOf(listed ?? response, method, used), lines: !!listed };
}

/** Compares an answer with its page, and allows for what a page cannot show. */
export function compareAnswer(
  { request, response }: DocumentedExchange,
  { expected: promised, lines }: Expectation,
  received: ReceivedResponse,
  { links, origin, ...options }: CompareSettings,
): Result {
  const shown = promised.body === undefined ? received : asShown(received);
  let [expected, actual] =
    lines || response.excerpt ? asLists(promised, shown, lines) : [promised, shown];
  const compare = (...remarks: string[]): Result => {
    const differences = compareResponse(expected, actual, { ...options, unchecked: remarks });
    return { differences, remarks: [...new Set(remarks)], expected, actual };
  };
  const plain = compare();
  if (plain.differences.length === 0) return plain;

  // Most answers match as they are, so the allowances are made only now.
  [expected, actual] = normaliseLinks(expected, actual, links, origin);
  if (request.form !== "command") return compare();
  actual = withoutLastNewline(actual, expected);
  if (!response.statusImplied || actual.status < 300 || !hasEqualBody(expected, actual))
    return compare();
  expected = { ...expected, status: String(actual.status) };
  return compare(`The status was ${actual.status}, which the command does not print.`);
}

/**
 * Whether a page shows some error with no status, and the server's error only resembles it. Every
 * error of an API has one shape, so that may as well be the 404 of a route that is gone.
 */
export function isUnprovenError({ expected, actual }: Result, ignore: readonly string[]): boolean {
  if (actual.status < 400 || !expected.status.endsWith("4xx|5xx")) return false;
  const parts = ignore.filter((place) => place !== "body");
  return (
    !HAS_LITERAL.test(expected.body ?? "") ||
    compareResponse(expected, actual, { ignore: parts }).length > 0
  );
}

function normaliseLinks(
  expected: ExpectedResponse,
  actual: ReceivedResponse,
  links: Links,
  origin: string,
): [ExpectedResponse, ReceivedResponse] {
  const wanted = { ...expected, headers: links.relative(expected.headers) };
  const found = { ...actual, headers: links.relative(actual.headers) };
  if (expected.body?.includes("://")) {
    wanted.body = links.rename(expected.body, origin);
    found.body = Buffer.from(links.rename(bodyText(actual), origin));
  }
  return [wanted, found];
}

/** In a terminal, output that ends its last line looks just like output that does not. */
function withoutLastNewline(
  actual: ReceivedResponse,
  { body }: ExpectedResponse,
): ReceivedResponse {
  const differs = actual.body.at(-1) === 0x0a && !body?.endsWith("\n");
  return differs ? { ...actual, body: actual.body.subarray(0, -1) } : actual;
}

/** Equal in every value, whatever `--match` and `--ignore` say: an error may well have the shape of a success. */
function hasEqualBody(expected: ExpectedResponse, actual: ReceivedResponse): boolean {
  const { body = "" } = expected;
  if (body.length <= 2 || /\.\.\.|…/.test(body) || hasMatchers(body)) return false;
  const anyStatus = { ...expected, status: String(actual.status) };
  return compareResponse(anyStatus, actual).length === 0;
}
