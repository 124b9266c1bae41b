import type { Difference } from "../model/check.ts";
import { excerpts, firstDifference } from "./truncate.ts";

/** Controls, and the characters that reorder or hide text. XML also forbids the last two. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]/gu;
const ODD_SPACE = /[^\P{Zs} ]/gu;
const NAMED: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function escapeCharacter(character: string): string {
  const code = (character.codePointAt(0) as number).toString(16);
  return NAMED[character] ?? (code.length > 4 ? `\\u{${code}}` : `\\u${code.padStart(4, "0")}`);
}

/** Text on one line, with nothing in it that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escapeCharacter);
}

/** The same, but line breaks stay. */
export function printableLines(text: string): string {
  return text.split("\n").map(printable).join("\n");
}

/** A value in quotes, with `·` for each space that the eye would miss. */
export function visible(value: string): string {
  const spaced = value.replace(/ +/g, (run, at: number) => {
    const inside =
      run.length === 1 && /\S/.test(value[at - 1] ?? "") && /\S/.test(value[at + 1] ?? "");
    return inside ? run : "·".repeat(run.length);
  });
  return `"${printable(spaced.replaceAll("\\", "\\\\")).replace(ODD_SPACE, escapeCharacter)}"`;
}

interface ShownDifference {
  where: string;
  expected: string;
  actual: string;
  /** The first column at which two similar values differ. */
  column?: number;
}

/** Both sides of a difference, each on one line of about `width` characters at most. */
export function showDifference(
  { where, expected, actual, described }: Difference,
  width: number,
): ShownDifference {
  const [left, right] = excerpts(expected, actual, width);
  const shown = {
    where: printable(where),
    expected:
      described === "expected"
        ? printable(expected)
        : described === "both"
          ? printable(left)
          : visible(left),
    actual: described === "actual" || described === "both" ? printable(right) : visible(right),
  };
  const column = firstDifference([...shown.expected], [...shown.actual]);
  return !described && column > 3 ? { ...shown, column } : shown;
}
