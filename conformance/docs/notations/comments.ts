import { STATUS_CODES } from "node:http";
import { isWholeJson } from "../written/bodies.ts";
import {
  type Piece,
  partialResponse,
  type WrittenRequest,
  type WrittenResponse,
} from "../written/piece.ts";

// A comment beside a request may say what it answers: `# 404 Not Found`, or `# => {"ok": true}`.

const WHOLE_LINE = /^\s*(?:#|\/\/) ?(?!#)/;
const TRAILING = / (?:#|\/\/) ([^#]*)$/;
const LEAD_IN =
  /^(?:=>|->|→) *|^(?:(?:expected|example|sample) )?(?:response|output|result)\b:? *\(?|(?:^|[ (])(?:returns?|responds with|answers|gives|prints|expect(?:s|ed)?)\b:? */i;
const HEDGE = /\b(if|when|unless|not|never|may|might)\b/i;
const STATUS = /^(?:HTTP(?:\/[\d.]+)? |status:? )?([2-5]\d\d)\b */i;

/** Gives each request in a block what its comments promise. */
export function withComments(pieces: Piece[], lines: string[], firstLine: number): Piece[] {
  const byLine = new Map(pieces.map((piece) => [piece.line - firstLine, piece]));
  const requestAt = (at: number): WrittenRequest | undefined => {
    const piece = byLine.get(at);
    return piece?.kind === "request" ? piece : undefined;
  };
  // A comment between two requests is about the second, if the block's first has one above it too.
  const commentsLead = WHOLE_LINE.test(lines[(pieces[0]?.line ?? 0) - firstLine - 1] ?? "");
  const replaced = new Set<Piece | undefined>();
  let previous: WrittenRequest | undefined;
  for (let at = 0; at < lines.length; at++) {
    const start = at;
    const line = lines[at] as string;
    const isComment = WHOLE_LINE.test(line) && !requestAt(at);
    if (!isComment && byLine.has(at)) previous = requestAt(at);
    const texts = isComment ? [] : [(line.length < 2000 && TRAILING.exec(line)?.[1]) || ""];
    for (
      let next = at;
      isComment && WHOLE_LINE.test(lines[next] ?? "") && !requestAt(next);
      next++
    ) {
      texts.push((lines[next] as string).replace(WHOLE_LINE, ""));
      at = next;
    }
    const leads =
      isComment && (commentsLead || !lines[start - 1]) && !/^(=>|->|→)/.test(texts[0] ?? "");
    const owner = (leads && requestAt(at + 1)) || previous;
    if (!owner || !texts[0] || (owner.form === "command" && owner.body.includes(line))) continue;
    const response =
      promiseIn(texts, firstLine + start) ?? promiseIn(texts.slice(-1), firstLine + at);
    if (!response) {
      const text = texts.join("\n");
      const endsExample = isComment && owner === previous && lines[start - 1] && !lines[at + 1];
      if (endsExample && !HEDGE.test(text)) owner.commentBelow = text;
      continue;
    }
    owner.commented ??= response;
    if (owner.body.trimStart().startsWith(line.trim())) owner.body = "";
    // As output, `# => 201` would be taken for a body.
    const output = isComment ? byLine.get(start) : undefined;
    if (output?.kind === "response" && output.statusImplied && !response.statusImplied)
      replaced.add(output);
  }
  return pieces.filter((piece) => !replaced.has(piece));
}

/** The status in a comment on the first line of a body, such as `// 201 Created`. */
export function statusAtTop(body: string): string | undefined {
  const first = /^\/\/ ?(.{3,80})\n/.exec(body)?.[1];
  const response = first ? promiseIn([first], 0) : undefined;
  return response && !response.statusImplied ? response.status : undefined;
}

function promiseIn([first = "", ...more]: string[], line: number): WrittenResponse | undefined {
  const leadIn = /^[{[]/.test(first) ? undefined : LEAD_IN.exec(first);
  if (leadIn && HEDGE.test(first.slice(0, leadIn.index))) return undefined;
  let rest = first.slice(leadIn ? leadIn.index + leadIn[0].length : 0);
  const [code = "", status] = STATUS.exec(rest) ?? [];
  if (status) {
    const reason = STATUS_CODES[status]?.toLowerCase();
    if (!reason) return undefined;
    rest = rest.slice(code.length);
    if (rest.toLowerCase().startsWith(reason)) rest = rest.slice(reason.length);
    rest = rest.replace(/^[ :,.)-]*(with |\([\w ]*\)$)?/, "");
  }
  const body = [rest, ...more].join("\n").replace(/^\n/, "");
  if (isWholeJson(body)) return partialResponse(rest ? line : line + 1, body, status);
  if (status) return rest === "" ? partialResponse(line, undefined, status) : undefined;
  return rest && /^(=>|output:)/i.test(first) ? partialResponse(line, rest) : undefined;
}
