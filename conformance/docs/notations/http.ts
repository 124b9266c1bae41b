import type { Field } from "../../model/exchange.ts";
import { type Message, readField } from "../../model/messages.ts";
import type { Piece } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import { namesProtocol, readStartLine, resemblesStartLine } from "./start-line.ts";

// Messages as they go over the wire, with the liberties that manuals take.

/** Comments, rules, captions and the variables of an editor's REST client. */
const FILLER =
  /^(#|\/\/|-{3,}$|={3,}$|@[\w-]+\s*=|[-=<>→← ]{0,9}((example|sample) )?(request|response)[-=: ]{0,9}$|[→←↓]$)/i;
const SEPARATOR = /^(###|-{3,}$|={3,}$)/;
const ELIDED_HEADERS = /^[[(<]?(\.\.\.|…)|^#|^\/\//;
const NOT_HTTP = 'This is not read as HTTP. Start it like "GET /path" or "HTTP/1.1 200 OK".';

/** A start line and the lines under it. */
interface Draft {
  start: Message;
  /** Without the indentation of the start line. */
  lines: string[];
  indent: number;
  inBody: boolean;
  /** A comment follows its start line. */
  commented: boolean;
}

/** The requests and responses in some lines. Empty if the lines are not HTTP. */
export function readMessages(lines: string[], firstLine: number, http: boolean): Piece[] {
  const first = lines.findIndex((line) => !isFiller(line));
  if (first < 0) return [];
  // Headers alone are a part of some other message.
  const isHeader = (line: string): boolean => /^[\w-]+: /.test(line) && !resemblesStartLine(line);
  const claimed = http && !isHeader(lines[first] ?? "");
  const drafts: Draft[] = [];
  for (let at = first; at < lines.length; at++) {
    const line = lines[at] as string;
    const text = line.trimStart();
    const indent = line.length - text.length;
    const plain = readStartLine(text, firstLine + at, http);
    const start = plain ?? readStartLine(withoutComment(text), firstLine + at, http);
    const draft = drafts.at(-1);
    if (start && (!draft || interrupts(draft, start, text, lines[at - 1] ?? ""))) {
      drafts.push({ start, lines: [], indent, inBody: false, commented: !plain });
    } else if (draft) {
      draft.lines.push(line.slice(Math.min(indent, draft.indent)));
      draft.inBody ||= text === "" || /^[{[<]/.test(text);
    } else if (claimed || resemblesStartLine(text)) {
      return [{ kind: "unreadable", line: firstLine + at, problem: new Skip(NOT_HTTP) }];
    } else return [];
  }
  return drafts.map(({ start, lines, commented }, at) => {
    const piece = toPiece(start, withoutFiller(lines, at < drafts.length - 1));
    return commented && piece.kind === "request" ? { ...piece, generation: 2 } : piece;
  });
}

/** As in `GET /towels   # the whole list`. */
function withoutComment(text: string): string {
  const comment = /^[A-Z]+ /.test(text) ? text.search(/\s(#|\/\/) /) : -1;
  return comment < 0 ? text : text.slice(0, comment).trimEnd();
}

function isFiller(line: string): boolean {
  return line === "" || FILLER.test(line.trimStart());
}

/** Whether a line that reads as a start line begins a message, or belongs to the one before. */
function interrupts(
  { start, inBody }: Draft,
  next: Message,
  text: string,
  before: string,
): boolean {
  if (namesProtocol(text) || SEPARATOR.test(before)) return true;
  const apart = isFiller(before) || !inBody;
  if (next.kind === "request") return apart;
  if (start.kind === "response") return false;
  // A lone number may be the body of a write.
  if (/^\d+$/.test(text) && !/^(GET|HEAD|DELETE)$/.test(start.request.method)) return false;
  return apart || /^[}\]]|[}\]]$/.test(before);
}

/** Drops the comments and rules between two messages, but keeps a body's own last "# Title". */
function withoutFiller(lines: string[], followed: boolean): string[] {
  let end = lines.length;
  for (let at = end - 1; at >= 0; at--) {
    const line = lines[at] as string;
    if (!(followed ? isFiller(line) : line === "" || line === "###")) break;
    const apart = line === "" || !lines[at - 1] || SEPARATOR.test(line);
    if (apart || !line.startsWith("#") || /[}\]]$/.test(lines[at - 1] ?? "")) end = at;
  }
  return lines.slice(0, end);
}

function toPiece(start: Message, lines: string[]): Piece {
  const { line } = start;
  if (start.kind === "response") {
    const { headers, body, bodyAt } = readHeadersAndBody(lines, 0);
    const bodyLine = line + 1 + bodyAt;
    return { ...start.response, kind: "response", line, headers, bodyLine, ...(body && { body }) };
  }
  let { target } = start.request;
  let at = 0;
  while (continuesTarget(target, lines[at] ?? "")) {
    target += (lines[at++] as string).trim().replace(/ ?HTTP\/[\d.]+$/, "");
  }
  const { headers, body, bodyAt } = readHeadersAndBody(lines, at);
  const stray = body !== "" && lines[bodyAt - 1] !== "" && !/^\s*[{["<]|^\S+=/.test(body);
  const request = { method: start.request.method, target, headers, body };
  const problem = stray ? strayLine(line + 1 + bodyAt) : undefined;
  return { ...request, kind: "request", line, notation: "HTTP", form: "message", problem };
}

/** A long query is broken before or after its `?` and `&`, and its version may come last. */
function continuesTarget(target: string, next: string): boolean {
  if (/^\s*([?&]|HTTP\/[\d.]+$)/.test(next)) return true;
  return /^\s*[^\s=:]+=/.test(next) && (target.endsWith("?") || target.endsWith("&"));
}

function readHeadersAndBody(
  lines: string[],
  from: number,
): { headers: Field[]; body: string; bodyAt: number } {
  const headers: Field[] = [];
  let at = from;
  for (; lines[at]; at++) {
    const text = lines[at] as string;
    const field = readField(text.trimStart());
    const previous = headers.at(-1);
    const folded = /^\s+[^\s{[]/.test(text) && /[,;]$/.test(lines[at - 1] ?? "");
    if (previous && folded) previous[1] += ` ${text.trim()}`;
    else if (field) headers.push(field);
    else if (!ELIDED_HEADERS.test(text.trimStart())) break;
  }
  while (lines[at] === "") at++;
  return { headers, body: lines.slice(at).join("\n"), bodyAt: at };
}

function strayLine(line: number): Skip {
  const fix = 'Write "Name: value", or put a blank line before the body.';
  return new Skip(
    `These requests have a line that is not a header. ${fix}`,
    `Line ${line} is not a header. ${fix}`,
  );
}
