import type { Heading, Paragraph } from "../../text/markdown.ts";
import type { ShellState } from "../shell/state.ts";
import type { Piece, WrittenRequest } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import { readCommands } from "./commands.ts";

const METHOD = /\b(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)\b/;
const REQUEST_LINE = new RegExp(
  String.raw`^(.*?)${METHOD.source}:? +((?:/|https?://|\{\{?\w+\}\}?/)\S*?)(?: HTTP/[\d.]+)?[\]).]?$`,
);
/** What may stand before the request in a paragraph. A heading may have any title there. */
const CAPTION = /^((http |example |sample )?(endpoint|request|url|route|usage|definition) ?: *)?$/i;

/** The requests in a heading or paragraph that is nothing but request lines, or one command. */
export function readProse({ kind, text, line }: Heading | Paragraph, shell: ShellState): Piece[] {
  if (/^\s*(```|~~~)\s*\w*\n\s*(\$ )?(curl |[A-Z]+ \/)/m.test(text)) {
    const problem = new Skip("This fence is part of a paragraph. Put a blank line before it.");
    return [{ kind: "unreadable", line, problem }];
  }
  const command = /^`([^`]+ [^`]*[/:][^`]*)`$/.exec(text.length < 2000 ? text : "")?.[1];
  const pieces = command ? readCommands([command], line, shell) : [];
  if (pieces.length > 0 || !METHOD.test(text)) return pieces;

  const requests = text.split("\n").map((written, at): WrittenRequest | undefined => {
    const [, caption = "", method, target] = REQUEST_LINE.exec(visibleText(written)) ?? [];
    if (!method || !target || (kind === "prose" && !CAPTION.test(caption))) return undefined;
    const request = { method, target, headers: [], body: "" };
    return { ...request, kind: "request", line: line + at, notation: "prose", form: "prose" };
  });
  return requests.every((request) => request !== undefined) ? requests : [];
}

export function visibleText(markdown: string): string {
  if (markdown.length > 500) return "";
  return markdown
    .replace(/<\/?(code|span|b|strong|a|kbd|br)\b[^<>]*>|\{#[\w-]+\}|`|\*\*|__|\\$/g, "")
    .replace(/\\([_{}<>[\]*])/g, "$1")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&amp;", "&")
    .trim();
}
