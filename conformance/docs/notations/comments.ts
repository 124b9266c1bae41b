import { STATUS_CODES } from "node:http";
import { scanQuotes } from "../shell/words.ts";
import { isJsonScalar, isWholeJson } from "../written/bodies.ts";
import {
  type Piece,
  partialResponse,
  type WrittenRequest,
  type WrittenResponse,
} from "../written/piece.ts";

// A comment beside a request may say what it answers: `# 404 Not Found`, or `# => {"ok": true}`.

const WHOLE_LINE = /^\s*(?:#|\/\/) ?(?!#)/;
const ARROW = /^(?:=>|->|→) */;
const LEAD_IN = new RegExp(
  String.raw`${ARROW.source}|^(?:(?:expected|example|sample) )?(?:response|output|result)\b:? *\(?|(?:^|[ (])(?:returns?|responds with|answers|gives|prints|expect(?:s|ed)?)\b:? *`,
  "i",
);
const HEDGE = /\b(if|when|unless|not|never|may|might)\b/i;
const STATUS = /^(?:HTTP(?:\/[\d.]+)? |status:? )?([2-5]\d\d)\b */i;

interface Comment {
  lines: string[];
  line: number;
  /** It is `last` if no line follows it directly, and so cannot be about what comes next. */
  place: "above" | "same-line" | "below" | "last";
}

/** Gives each request in a block what its comments promise, or may promise. */
export function withComments(pieces: Piece[], lines: string[], firstLine: number): Piece[] {
  const byLine = new Map(pieces.map((piece) => [piece.line, piece]));
  const replaced = new Set<Piece | undefined>();
  for (const [owner, comment] of commentsIn(byLine, lines, firstLine)) {
    const { lines: texts, line, place } = comment;
    const isAbove = place === "above";
    const lastLine = line + texts.length - 1;
    const whole = readComment(texts, line, isAbove);
    const { response, rest } = whole.response
      ? whole
      : readComment(texts.slice(-1), lastLine, true);
    const text = response ? rest : whole.rest;
    if (text && isAbove) owner.commentAbove = text;
    else if (text) {
      owner.possibleOutput ??= { text, line, mayBeRemark: place !== "last" || !!response };
    }
    if (!response) continue;
    owner.commented ??= response;
    if (place === "same-line") continue;
    if (owner.body.trimStart().startsWith(lines[line - firstLine]?.trim() ?? "")) owner.body = "";
    // As output, `# => 201` would be taken for a body.
    const output = byLine.get(line);
    if (output?.kind === "response" && output.statusImplied && !response.statusImplied)
      replaced.add(output);
  }
  return pieces.filter((piece) => !replaced.has(piece));
}

function* commentsIn(
  byLine: ReadonlyMap<number, Piece>,
  lines: string[],
  firstLine: number,
): Generator<[owner: WrittenRequest, Comment]> {
  const requestAt = (at: number): WrittenRequest | undefined => {
    const piece = byLine.get(firstLine + at);
    return piece?.kind === "request" ? piece : undefined;
  };
  const isComment = (at: number): boolean => WHOLE_LINE.test(lines[at] ?? "") && !requestAt(at);
  // A comment between two requests is about the second, if the block's first has one above it too.
  const [first = 0] = byLine.keys();
  const commentsLead = isComment(first - firstLine - 1);
  let previous: WrittenRequest | undefined;
  let quote = "";
  for (let at = 0; at < lines.length; at++) {
    const [start, line, text] = [at, firstLine + at, lines[at] as string];
    if (!isComment(at) && byLine.has(line)) [previous, quote] = [requestAt(at), ""];
    const isOwnLine = previous && line <= (previous.lastLine ?? previous.line);
    if (previous && isOwnLine && (quote || !isComment(at))) {
      const scanned = scanQuotes(text, quote);
      ({ quote } = scanned);
      const slashes = previous.form === "command" ? undefined : /\s\/\/ (.*)/.exec(text)?.[1];
      const comment = text.slice(scanned.end + 1).trim() || slashes;
      if (comment && !previous.body.includes(text))
        yield [previous, { lines: [comment], line, place: "same-line" }];
    } else if (isComment(at)) {
      while (isComment(at + 1)) at++;
      const texts = lines.slice(start, at + 1).map((one) => one.replace(WHOLE_LINE, ""));
      const isApart = !lines[start - 1];
      const next = requestAt(at + 1);
      if (next && (commentsLead || isApart) && !ARROW.test(texts[0] ?? "")) {
        yield [next, { lines: texts, line, place: "above" }];
      } else if (previous && !(previous.form === "command" && previous.body.includes(text))) {
        const headsMore = isApart ? lines.slice(at + 1).some(Boolean) : lines[at + 1] && !next;
        const comment: Comment = { lines: texts, line, place: lines[at + 1] ? "below" : "last" };
        // What heads other lines is about this request only if it is a clear promise.
        if (!headsMore || readComment(texts, line, true).response) yield [previous, comment];
        if (lines[at + 1] && previous.form === "command") previous = undefined;
      }
    }
  }
}

/** The status in a comment on the first line of a body, such as `// 201 Created`. */
export function statusAtTop(body: string): string | undefined {
  const first = /^\/\/ ?(.{3,80})\n/.exec(body)?.[1];
  const response = first ? readComment([first], 0, true).response : undefined;
  return response && !response.statusImplied ? response.status : undefined;
}

/** What a comment promises, and the rest of it. In one that `mayBeTitle`, a lone `1` is no body. */
function readComment(
  lines: string[],
  line: number,
  mayBeTitle: boolean,
): { response?: WrittenResponse; rest: string } {
  const [first = "", ...more] = lines;
  const unread = { rest: lines.join("\n") };
  const leadIn = /^[{["]/.test(first) ? undefined : LEAD_IN.exec(first);
  if (leadIn && HEDGE.test(first.slice(0, leadIn.index))) return unread;
  let text = first.slice(leadIn ? leadIn.index + leadIn[0].length : 0);
  const [code = "", digits = ""] = STATUS.exec(text) ?? [];
  const reason = /^\d+[.,]\d/.test(text) ? undefined : STATUS_CODES[digits]?.toLowerCase();
  const status = reason && digits;
  let isSetOff = false;
  if (reason) {
    text = text.slice(code.length);
    if (text.toLowerCase().startsWith(reason)) text = text.slice(reason.length);
    isSetOff = /^ *([:,(–—]|- )/.test(text) && !HEDGE.test(text);
    text = text.replace(/^[ :,.)–—-]*(with |\([\w ]*\)$)?/, "");
  }
  const rest = [text, ...more].join("\n").replace(/^\n/, "");
  const withBody = (body: string): WrittenResponse =>
    partialResponse(text ? line : line + 1, body, status);
  if (isWholeJson(rest)) return { response: withBody(rest), rest: "" };
  if (status && (text === "" || isSetOff))
    return { response: partialResponse(line, undefined, status), rest };
  if (!status && text && /^(=>|output:)/i.test(first))
    return { response: withBody(text), rest: "" };
  if (isJsonScalar(rest) && (leadIn || !mayBeTitle))
    return { response: { ...withBody(rest), mayBeRemark: true }, rest: "" };
  return leadIn?.index === 0 && !status ? { rest } : unread;
}
