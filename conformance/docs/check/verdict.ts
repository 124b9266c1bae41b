import { STATUS_CODES } from "node:http";
import { type JsonTree, tryJsonTree } from "../../compare/json-tree.ts";
import { compareResponse } from "../../compare/response.ts";
import type { Failure, Verdict } from "../../model/check.ts";
import { bodyText, headerValue } from "../../model/exchange.ts";
import { asShown } from "../../send/unpack.ts";
import { partialResponse, writeMethodOf } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import { expectationFor, isUnprovenError, type Result } from "./compare.ts";
import type { Exchange, PageContext } from "./context.ts";
import type { Advice } from "./hints.ts";

/** Throws a `Skip` if the answer shows neither that the page is right nor that it is wrong. */
export function refuseInconclusive(
  entry: Exchange,
  result: Result,
  ignore: readonly string[],
): void {
  const { status } = result.actual;
  if (entry.skipOn?.status.test(String(status))) throw entry.skipOn.skip;
  const isPlainRead = entry.undocumented && !writeMethodOf(entry.request);
  if (isPlainRead && /^4(?!04|10)/.test(String(status))) {
    const fix =
      status === 401 || status === 403
        ? 'Add --header "Authorization: …", or a marker if that is meant.'
        : "Show its response, or add a marker.";
    throw new Skip(
      "The server refused these reads, and the page does not say what they answer.",
      `It answered ${status}, and the page does not say what it answers. ${fix}`,
    ).withMarker(`status=${status}`);
  }
  if (result.differences.length > 0) return;
  refuseContradicted(entry, result);
  if (isUnprovenError(result, ignore)) {
    throw new Skip(
      "These got an error, but the page names no status that would show it to be the same one.",
      `It answered ${status}, but the page names no status that would show this to be the same error.`,
    ).withMarker(`status=${status}`);
  }
}

/** The words below a request may show its answer in a way, or a language, that the kit cannot read. */
function refuseContradicted({ unread }: Exchange, { actual }: Result): void {
  if (!unread) return;
  const cause = "The words below these seem to show another answer than the server gave.";
  const got = String(actual.status);
  const named = unread.statuses.find((status) => status[0] === got[0]);
  if (named && !unread.statuses.includes(got)) {
    throw new Skip(
      cause,
      `It answered ${got}, and the words below it name ${named}. Mend them, or say with a marker which is meant.`,
    ).withMarker(`status=${named}`);
  }
  const header = unread.headers.find(([name, value]) => {
    const sent = headerValue(actual.headers, name);
    return sent !== undefined && missingWord(value, sent) !== undefined;
  });
  if (header) {
    throw new Skip(
      cause,
      `The words below it give ${header[0]} another value than the server did. Mend them, or add this marker.`,
    ).withMarker(`status=${got}`);
  }
  if (unread.bodies.length === 0 && unread.output === undefined) return;
  const shown = asShown(actual);
  const head = [got, STATUS_CODES[got], ...actual.headers.flat()].join(" ");
  const missing = missingWord(unread.output ?? "", `${head} ${bodyText(shown)}`);
  if (missing !== undefined) {
    throw new Skip(
      cause,
      `What stands below it may be its output, and the answer lacks "${missing}". If it is, mend it, or mark a block as the response. If not, add this marker.`,
    ).withMarker(`status=${got}`);
  }
  const answer = tryJsonTree(bodyText(shown));
  const alike = unread.bodies.filter((body) => shareKeys(tryJsonTree(body), answer));
  const fits = (body: string): boolean => {
    const { expected } = expectationFor(partialResponse(0, body, got), "GET", new Map());
    return compareResponse(expected, shown).length === 0;
  };
  if (alike.length === 0 || alike.some(fits)) return;
  throw new Skip(
    cause,
    'The JSON below it differs from the answer. If that is its response, write "Response:" before it. If not, add this marker.',
  ).withMarker(`status=${got}`);
}

/** The first word of `text` that `answer` lacks. Punctuation and layout do not count. */
function missingWord(text: string, answer: string): string | undefined {
  const wordsOf = (of: string): string[] => of.match(/[\p{L}\p{N}]+/gu) ?? [];
  const known = new Set(wordsOf(answer));
  return wordsOf(text).find((word) => !known.has(word));
}

function shareKeys(one: JsonTree | undefined, other: JsonTree | undefined): boolean {
  if (one?.type === "array" && other?.type === "array")
    return shareKeys(one.items[0], other.items[0]);
  if (one?.type !== "object" || other?.type !== "object") return false;
  return [...one.entries.keys()].some((key) => other.entries.has(key));
}

export function passed(
  entry: Exchange,
  { remarks, actual }: Result,
  stayedOpen: boolean,
  context: PageContext,
): Verdict {
  const marker = entry.possibleResponse && context.marker("response", entry.possibleResponse);
  const note = [
    entry.undocumented && `It answered ${actual.status}.`,
    marker &&
      `If the block at line ${marker.line} is its response, put ${marker.text.trim()} above it.`,
    stayedOpen && "The response stayed open, so only what came within --timeout was compared.",
    ...remarks,
  ]
    .filter(Boolean)
    .join(" ");
  return { status: "passed", ...(note && { note }) };
}

/** Adds advice to a failure. */
export function explain(
  failure: Failure,
  entry: Exchange,
  result: Result,
  advice: Advice,
  context: PageContext,
): void {
  // A hint that is already there names a cause that no marker would mend.
  if (failure.hint) return;
  const { actual } = result;
  const marker = advice.marker && context.marker(advice.marker, entry.markerSite);
  if (advice.hint) failure.hint = advice.hint;
  if (marker) failure.marker = marker;
  if (entry.undocumented) {
    const what = writeMethodOf(entry.request) ? "step" : "read";
    failure.message = `This ${what} answered ${actual.status}. The page shows no response, so it need only succeed.`;
    // The server's own words are the best clue to why.
    const body = bodyText(actual);
    if (body)
      failure.differences.push({
        where: "body",
        expected: "any",
        actual: body,
        described: "expected",
      });
  }
}
