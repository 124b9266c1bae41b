import { type CompareOptions, compareResponse } from "../compare/response.ts";
import { CheckFailed, type Difference } from "../model/check.ts";
import type { Exchange, ReceivedResponse } from "../model/exchange.ts";
import type { Client } from "../send/client.ts";
import { asksForTls, ONLY_TLS } from "../send/no-answer.ts";
import { listOf } from "../text/wording.ts";

/** Sends an exchange's request, and fails the check unless the promised response comes back. */
export async function verifyExchange(
  client: Client,
  exchange: Exchange,
  options?: CompareOptions,
): Promise<ReceivedResponse> {
  let response: ReceivedResponse;
  try {
    response = await client.send(exchange.request);
  } catch (error) {
    if (error instanceof CheckFailed) error.failure.line = exchange.line;
    throw error;
  }
  verifyResponse(client, exchange, response, options);
  return response;
}

/** The second half of `verifyExchange`, for a response that arrived some other way. */
export function verifyResponse(
  client: Client,
  exchange: Exchange,
  response: ReceivedResponse,
  options?: CompareOptions,
): void {
  const differences = compareResponse(exchange.response, response, options);
  if (differences.length === 0) return;
  throw new CheckFailed({
    message: summarise(differences),
    differences,
    line: exchange.line,
    ...(asksForTls(client.target, response) && { hint: ONLY_TLS, cause: ONLY_TLS }),
    ...client.describe(exchange.request),
  });
}

function summarise(differences: Difference[]): string {
  if (differences.every(({ kind }) => kind)) {
    const keys = (wanted: Difference["kind"]): string =>
      listOf(differences.filter(({ kind }) => kind === wanted).map(({ where }) => where));
    const [missing, extra] = [keys("missing"), keys("undocumented")];
    const clauses = [
      missing && `lacks ${missing}`,
      extra && `has ${extra}, which the page does not show`,
    ];
    return `The response ${clauses.filter(Boolean).join(", and ")}.`;
  }
  const places = [...new Set(differences.map(({ where }) => where.replace(/^body.*/s, "body")))];
  const list =
    places.length > 1 ? `${places.slice(0, -1).join(", ")} and ${places.at(-1)}` : places[0];
  return `The response differs in its ${list}.`;
}
