import type { Difference } from "../model/check.ts";
import { type Field, headerValue, valuesOf } from "../model/exchange.ts";
import type { Comparison } from "./comparison.ts";
import { hasMatchers, matchesTemplate } from "./template.ts";
import { compareText, parseConditions } from "./text.ts";

const NO_HEADER = "no such header";

export function compareHeaders(
  expected: readonly Field[],
  actual: readonly Field[],
  comparison: Comparison,
): Difference[] {
  const names = new Map(expected.map(([name]) => [name.toLowerCase(), name]));
  return [...names.values()].flatMap((name) => {
    const where = `header ${name}`;
    const wanted = valuesOf(expected, name);
    const found = headerValue(actual, name);
    if (wanted.includes("<absent>")) {
      return found === undefined
        ? []
        : [{ where, expected: NO_HEADER, actual: found, described: "expected" }];
    }

    const conditions = wanted.filter((value) => parseConditions(value));
    const values = wanted.filter((value) => !parseConditions(value));
    const broken = conditions.flatMap((value) =>
      compareText(where, value, found ?? "", comparison),
    );
    if (values.length === 0) return broken;
    if (found === undefined) {
      return [{ where, expected: values.join(", "), actual: NO_HEADER, described: "actual" }];
    }
    return [...broken, ...compareValues(name, values, valuesOf(actual, name), comparison)];
  });
}

function compareValues(
  name: string,
  wanted: string[],
  found: string[],
  comparison: Comparison,
): Difference[] {
  const where = `header ${name}`;
  const expected = wanted.join(", ");
  const actual = found.join(", ");
  if (name.toLowerCase() === "content-type") {
    const matches = found.every((type) => matchesMediaType(expected, type, comparison));
    return matches ? [] : [{ where, expected, actual }];
  }
  const shapeOnly = comparison.match === "shape";
  if (name.toLowerCase() === "set-cookie") {
    return compareCookies(where, wanted, found, comparison).filter(() => !shapeOnly);
  }
  // In this order, so that `<any as name>` captures under either kind of match.
  if (matchesTemplate(expected, actual, comparison) || shapeOnly) return [];
  // RFC 9110 section 5.6.1: the space after a list's commas means nothing.
  if (matchesTemplate(asList(expected), asList(actual), comparison)) return [];
  return compareText(where, expected, actual, comparison).map((difference) => ({
    ...difference,
    valueOnly: true,
  }));
}

function asList(value: string): string {
  const trimItems = (text: string): string =>
    text
      .split(",")
      .map((item) => item.trim())
      .join(",");
  // Every other piece is inside quotes, where a space is part of the value.
  return value
    .split('"')
    .map((piece, at) => (at % 2 === 0 ? trimItems(piece) : piece))
    .join('"');
}

function splitParameters(value: string): string[] {
  return value
    .split(";")
    .map((part) => part.trim())
    .filter(Boolean);
}

/** The type must be the same, and so must each parameter that the page lists. */
function matchesMediaType(expected: string, actual: string, comparison: Comparison): boolean {
  const normal = (value: string): string[] =>
    splitParameters(value.toLowerCase().replaceAll('"', ""));
  if (hasMatchers(expected) && matchesTemplate(expected, actual, comparison)) return true;
  const [type = "", ...parameters] = normal(expected);
  const [actualType = "", ...actualParameters] = normal(actual);
  return (
    matchesTemplate(type, actualType, comparison) &&
    parameters.every((wanted) =>
      actualParameters.some((found) => matchesTemplate(wanted, found, comparison)),
    )
  );
}

/** Each cookie needs a line of its own (RFC 6265 section 3), with the listed attributes in any order. */
function compareCookies(
  where: string,
  wanted: string[],
  lines: string[],
  comparison: Comparison,
): Difference[] {
  const unused = [...lines];
  // A cookie with matchers chooses last, or it could take the only line that another fits.
  const ordered = wanted.toSorted((a, b) => Number(hasMatchers(a)) - Number(hasMatchers(b)));
  return ordered.flatMap((expected) => {
    const at = unused.findIndex((line) => matchesCookie(expected, line, comparison));
    if (at < 0) return [{ where, expected, actual: lines.join("\n"), valueOnly: true }];
    unused.splice(at, 1);
    return [];
  });
}

function matchesCookie(expected: string, line: string, comparison: Comparison): boolean {
  const [pair = "", ...attributes] = splitParameters(expected);
  const [actualPair = "", ...actualAttributes] = splitParameters(line);
  const normal = (attribute: string): string =>
    /^path=/i.test(attribute) ? `path${attribute.slice(4)}` : attribute.toLowerCase();
  return (
    attributes.every((wanted) =>
      actualAttributes.some((found) => matchesTemplate(normal(wanted), normal(found), comparison)),
    ) && matchesTemplate(pair, actualPair, comparison)
  );
}
