import { STATUS_CODES } from "node:http";
import { type JsonTree, tryJsonTree } from "../../compare/json-tree.ts";
import { compareResponse } from "../../compare/response.ts";
import { bodyText, headerValue, type ReceivedResponse } from "../../model/exchange.ts";
import { asShown } from "../../send/unpack.ts";
import { opensJson } from "../written/bodies.ts";
import { partialResponse } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import { expectationFor } from "./compare.ts";
import type { Exchange } from "./context.ts";

// The words beside a request may show its answer in a way, or a language, that the kit cannot read.

const CAUSE = "The words beside these seem to show another answer than the server gave.";
const HEADERS_ONLY = /^[\w-]+: .*(\n+[\w-]+: .*)*\n*$/;

/** Throws a `Skip` if such words contradict the answer. Else says which of them went uncompared. */
export function weighDoubts({ unread, request }: Exchange, actual: ReceivedResponse): string[] {
  if (!unread) return [];
  const got = String(actual.status);
  const doubt = (reason: string, status = got): Skip =>
    new Skip(CAUSE, reason).withMarker(`status=${status}`);

  const named = unread.statuses.find(({ status, certain }) => certain || status[0] === got[0]);
  if (named && !unread.statuses.some(({ status }) => status === got)) {
    throw doubt(
      `It answered ${got}, and the words beside it name ${named.status}. Mend them, or say with a marker which is meant.`,
      named.status,
    );
  }
  const header = unread.headers.find(([name, value]) => {
    const sent = headerValue(actual.headers, name);
    return sent !== undefined && !hasWordsOf(value, sent);
  });
  if (header) {
    throw doubt(
      `The words below it give ${header[0]} another value than the server did. Mend them, or add this marker.`,
    );
  }
  if (unread.bodies.length === 0 && unread.outputs.length === 0) return [];

  const shown = asShown(actual);
  const body = bodyText(shown);
  const answer = tryJsonTree(body);
  const alike = unread.bodies.filter((json) => isAlike(tryJsonTree(json), answer));
  const fits = (json: string): boolean => {
    const { expected } = expectationFor(partialResponse(0, json, got), "GET", new Map());
    return compareResponse(expected, shown).length === 0;
  };
  if (alike.length > 0 && !alike.some(fits)) {
    throw doubt(
      'The JSON below it differs from the answer. If that is its response, write "Response:" before it. If not, add this marker.',
    );
  }
  const head = [got, STATUS_CODES[got], ...actual.headers.flat()].join(" ");
  return unread.outputs.flatMap(({ text, line, mayBeRemark, mayBePart }) => {
    if (wordsOf(text).join(" ") === wordsOf(body).join(" ")) return [];
    // Plain words cannot be a stale copy of JSON, nor of no body at all.
    if (mayBeRemark && !/[\d"{[]/.test(text) && (body === "" || opensJson(body)))
      return `The comment at line ${line} was not compared.`;
    const isPart = mayBePart || request.filtered || HEADERS_ONLY.test(text);
    if (isPart && hasWordsOf(text, `${head} ${body}`))
      return `The answer has the words at line ${line}, but that output was not compared.`;
    throw doubt(
      `The text at line ${line} may be its output, and is not the answer. If it is meant to be, mend it, or mark it as the response. If not, add this marker.`,
    );
  });
}

/** Punctuation and layout do not count, except within a number. */
function wordsOf(text: string): string[] {
  return text.match(/(?<!\w)-?\d+(\.\d+)*(?!\w)|[\p{L}\p{N}]+/gu) ?? [];
}

function hasWordsOf(text: string, answer: string): boolean {
  const known = new Set(wordsOf(answer));
  return wordsOf(text).every((word) => known.has(word));
}

/** Whether two JSON values could be the same thing at different times. */
function isAlike(one: JsonTree | undefined, other: JsonTree | undefined): boolean {
  if (one?.type === "array" && other?.type === "array")
    return !one.items[0] || !other.items[0] || isAlike(one.items[0], other.items[0]);
  if (one?.type !== "object" || other?.type !== "object") return false;
  return [...one.entries.keys()].some((key) => other.entries.has(key));
}
