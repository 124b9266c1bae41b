import {
  bodyText,
  type ExpectedResponse,
  headerValue,
  type ReceivedResponse,
} from "../../model/exchange.ts";
import { NoAnswer } from "../../send/no-answer.ts";
import { jsonSequence, opensJson } from "../written/bodies.ts";
import type { DocumentedExchange, WrittenResponse } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";

// A stream of JSON lines is compared as a list of them, so body[1] is its second line.

const LINES_TYPE = /ndjson|jsonl|json-?lines/i;
const WAITS = /[/?&](wait|watch|follow|stream|events|sse|subscribe)\b/i;

/** The response with its lines as a list, if the page shows a stream of them. */
export function listedLines(response: WrittenResponse): WrittenResponse | undefined {
  const { body = "", headers, excerpt } = response;
  const typed = LINES_TYPE.test(headerValue(headers, "Content-Type") ?? "") && opensJson(body);
  const lines = jsonSequence(body) ?? (typed ? [body] : undefined);
  return lines && { ...response, body: listOf(lines, excerpt), json: true };
}

/** Both sides as lists, if the page showed lines, or one line of what turns out to be a stream. */
export function asLists(
  expected: ExpectedResponse,
  actual: ReceivedResponse,
  listed: boolean,
): [ExpectedResponse, ReceivedResponse] {
  const text = bodyText(actual);
  const lines = jsonSequence(text) ?? (listed && opensJson(text) ? [text] : undefined);
  if (!lines || expected.body === undefined || !opensJson(expected.body)) return [expected, actual];
  const wanted = listed ? expected : { ...expected, body: listOf([expected.body], true) };
  return [wanted, { ...actual, body: Buffer.from(listOf(lines)) }];
}

function listOf(lines: string[], more = false): string {
  return `[${[...lines, ...(more ? ["..."] : [])].join(",\n")}\n]`;
}

/** The whole lines so far, if `error` is only that a response stays open which is meant to. */
export function linesSoFar(
  error: unknown,
  { request, response, undocumented }: DocumentedExchange,
): ReceivedResponse | undefined {
  const partial = error instanceof NoAnswer && error.kind === "timeout" && error.partial;
  // Its status is all that is asked of such a request.
  if (partial && undocumented) return partial;
  if (!partial || headerValue(partial.headers, "Content-Length") !== undefined) return undefined;
  const type = headerValue(partial.headers, "Content-Type") ?? "";
  const streams = LINES_TYPE.test(type) || /event-stream/i.test(type) || response.excerpt;
  const goesOn = /(\.\.\.|…)$/.test(response.body?.slice(-3) ?? "") || WAITS.test(request.target);
  if (!streams && !goesOn) return undefined;
  const body = partial.body.subarray(0, partial.body.lastIndexOf(0x0a) + 1);
  if (body.length > 0) return { ...partial, body };
  throw new Skip("The server keeps the response open, and sent nothing in it within --timeout.");
}
