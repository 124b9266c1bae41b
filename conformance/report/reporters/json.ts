import type { Report } from "../report.ts";

/** `JSON.stringify` leaves these as they are, and a terminal obeys some of them. */
const UNESCAPED = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

export function json(report: Report): string {
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(report, null, 2).replace(UNESCAPED, escaped)}\n`;
}
