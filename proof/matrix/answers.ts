import { compareResponse } from "../../conformance/compare/response.ts";
import { EXAMPLE_HEADER } from "../../conformance/model/contract.ts";
import {
  bodyText,
  type Field,
  headerValue,
  valuesOf,
  withHeaders,
} from "../../conformance/model/exchange.ts";
import { fillExchange, freshVariables } from "../../conformance/model/variables.ts";
import { Client } from "../../conformance/send/client.ts";
import { NoAnswer } from "../../conformance/send/no-answer.ts";
import type { Target } from "../../conformance/send/target.ts";
import type { PageCheck } from "../../conformance/suite/manual/manual.ts";

/** What a server answered to one of a page's requests. */
export type RecordedAnswer = RecordedResponse | { error: string };

export interface RecordedResponse {
  status: number;
  /** Each as `Name: value`. The run's random value is written as `{{run}}`, as on the page. */
  headers: string[];
  /** Left out if it is long, is not text, or is both right and different each time. */
  body?: string;
  /** The parts that were different in a second run: `status`, `body` or a header's name. */
  varies?: string[];
  /** The parts, named in the same way, that are not as the page shows them. */
  wrong?: string[];
}

interface Reply {
  status: number;
  headers: Field[];
  body: string;
  wrong: string[];
}

/** Procedures whose exchanges also hold when one client sends them in turn. */
const IN_TURN = ["concurrent", "or-error", "varying"];
/** The HTTP server writes these, not the app. They are kept only if the page shows them. */
const SERVER_HEADERS = /^(connection|content-length|date|keep-alive|transfer-encoding)$/i;
/** Where a copied example listens, so that an answer that repeats the host is the reader's own. */
const HOST: Field = ["Host", "localhost:3000"];
const MAX_BODY_LENGTH = 1000;

/** Whether the page's responses are what a client gets by sending each request once, in order. */
export function isSentInTurn({ via }: PageCheck): boolean {
  return via === undefined || IN_TURN.includes(via);
}

/** The replies to each check's requests, by the check's id. */
export type Replies = Map<string, (Reply | NoAnswer)[]>;

/**
 * Sends every request of each check that is sent in turn. A report cannot give these replies: it
 * holds only differences, and stops at a check's first.
 */
export async function collectReplies(
  target: Target,
  checks: readonly PageCheck[],
): Promise<Replies> {
  const replies: Replies = new Map();
  for (const check of checks.filter(isSentInTurn)) replies.set(check.id, await send(target, check));
  return replies;
}

/** A check's answers as they are stored. The second run only shows which parts vary. */
export function answersTo(
  id: string,
  first: Replies,
  second: Replies,
): RecordedAnswer[] | undefined {
  return first.get(id)?.map((reply, at) => toRecord(reply, second.get(id)?.[at]));
}

async function send(target: Target, check: PageCheck): Promise<(Reply | NoAnswer)[]> {
  const client = new Client(target);
  const variables = freshVariables();
  const unfilled = (text: string): string => text.replaceAll(`${variables.get("run")}`, "{{run}}");
  const replies: (Reply | NoAnswer)[] = [];
  try {
    for (const exchange of check.exchanges) {
      const { request, response: expected } = fillExchange(exchange, variables);
      const headers = withHeaders([HOST, [EXAMPLE_HEADER, check.example]], request.headers);
      try {
        const response = await client.send({ ...request, headers });
        const differences = compareResponse(expected, response, { captures: variables });
        replies.push({
          status: response.status,
          headers: response.headers
            .filter(([name]) => !SERVER_HEADERS.test(name) || valuesOf(expected.headers, name)[0])
            .map(([name, value]) => [name, unfilled(value)]),
          body: unfilled(bodyText(response)),
          wrong: [...new Set(differences.map(({ where }) => partAt(where)))],
        });
      } catch (error) {
        if (!(error instanceof NoAnswer)) throw error;
        replies.push(error);
      }
    }
  } finally {
    client.close();
  }
  return replies;
}

/** The part of a response that holds a difference at `header Location` or `body.tags[0]`. */
function partAt(where: string): string {
  return where.replace(/^header |(?<=^body).*/s, "");
}

function toRecord(reply: Reply | NoAnswer, repeat: Reply | NoAnswer | undefined): RecordedAnswer {
  if (reply instanceof NoAnswer) return { error: reply.message };
  const { status, headers, body, wrong } = reply;
  const other = repeat instanceof NoAnswer ? undefined : repeat;
  const varies = [
    ...(status === other?.status ? [] : ["status"]),
    ...[...new Set(headers.map(([name]) => name))].filter(
      (name) => headerValue(headers, name) !== headerValue(other?.headers ?? [], name),
    ),
    ...(body === other?.body ? [] : ["body"]),
  ];
  const isShortText = body.length <= MAX_BODY_LENGTH && !/[\0\ufffd]/.test(body);
  return {
    status,
    headers: headers.map(([name, value]) => `${name}: ${value}`),
    ...(isShortText && (wrong.includes("body") || !varies.includes("body")) && { body }),
    ...(varies.length > 0 && { varies }),
    ...(wrong.length > 0 && { wrong }),
  };
}
