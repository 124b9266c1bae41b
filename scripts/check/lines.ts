/** The line, counted from 1, of the character at `offset`. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, Math.max(offset, 0)).split("\n").length;
}

/** The first line that holds `part`, or else line 1. */
export function lineOf(text: string, part: string): number {
  return lineAt(text, text.indexOf(part));
}
