import type { Difference, Failure } from "../../model/check.ts";
import { type Field, headerValue } from "../../model/exchange.ts";

/** The words and details of a failure, as `client.failure` takes them. */
type Finding = [message: string, details: Partial<Failure>];

export function missingHeader(path: string, name: string | undefined): Finding {
  const hint =
    "Set the header after the handler returns and before the response is written. If it goes by another name, give that with --timing-header.";
  return [`The response to ${path} has no ${name ?? "timing"} header.`, { hint }];
}

export function notADuration(headers: Field[], name: string): Finding {
  const differences = [differenceIn(headers, name, "a duration, such as 12.3ms")];
  return [`${name} is not a duration.`, { differences }];
}

export function tooLong(
  response: { headers: Field[]; roundTripMs: number },
  name: string,
): Finding {
  const limit = `at most the round trip, ${response.roundTripMs.toFixed(1)} ms`;
  const differences = [differenceIn(response.headers, name, limit)];
  const hint = "Start the clock anew for each request, and check the unit.";
  return [`${name} claims more time than the client waited.`, { differences, hint }];
}

export function differenceIn(headers: Field[], name: string, expected: string): Difference {
  const actual = headerValue(headers, name) ?? "";
  return { where: `header ${name}`, expected, actual, described: "expected" };
}
