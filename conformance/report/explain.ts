import { type Group, whereOf } from "./groups.ts";
import { type Failed, markersOf, place } from "./phrases.ts";
import { printable, showDifference } from "./visible.ts";

type Tone = "expected" | "actual" | "label";

const MOST_PLACES = 12;

/**
 * Failures with one cause, as lines that are safe to print: where they are, and the first in full.
 * `paint` may colour their parts.
 */
export function explainFailures(
  group: Group<Failed>,
  width: number,
  paint: (tone: Tone, text: string) => string = (_tone, text) => text,
): string[] {
  const [outcome] = group;
  const { message, differences, request, hint, curl, cause } = outcome.failure;
  const labelled = (label: string, text: string | undefined): string[] =>
    text ? [`${paint("label", label.padEnd(8))} ${printable(text)}`] : [];

  const compared = differences.flatMap((difference) => {
    const { where, expected, actual, column } = showDifference(difference, width);
    return [
      `  ${where}`,
      `    ${paint("label", "expected")} ${paint("expected", expected)}`,
      `    ${paint("label", "actual  ")} ${paint("actual", actual)}`,
      ...(column === undefined ? [] : [`${" ".repeat(13 + column)}^`]),
    ];
  });
  const shared = [...labelled("Cause", cause), ...labelled("Where", whereOf(group, MOST_PLACES))];
  return [
    ...(group.length > 1 ? shared : []),
    ...labelled("Promise", outcome.sentence),
    ...labelled("Source", place(outcome)),
    ...labelled("Request", request),
    ...labelled("Problem", message),
    ...compared,
    ...labelled("Fix", hint),
    ...markersOf([outcome]).flatMap((marker) => labelled("Marker", marker)),
    ...labelled("Manual", outcome.page),
    ...labelled("Repeat", curl),
  ];
}
