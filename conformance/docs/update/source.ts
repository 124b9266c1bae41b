import { STATUS_CODES } from "node:http";
import { diffArrays } from "diff";
import type { WrittenResponse } from "../written/piece.ts";
import { Refusal } from "./refusal.ts";

/** New text for some lines of a file, each with its line end, by their index. */
export type LineEdits = Map<number, string>;

/** What may stand before each line of a body: indentation, a quote's marks or a comment's. */
const MARGIN = /^[ \t>]*(?:(?:#|\/\/) ?)?/;

/** Each line keeps its end, so that joining them gives the same text. */
export function splitLines(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}

/** The edits that turn one documented response into another, and touch nothing else on its lines. */
export function editsFor(
  lines: readonly string[],
  old: WrittenResponse,
  now: WrittenResponse,
): LineEdits {
  const edits: LineEdits = new Map();
  const replace = (at: number, from: string, to: string): void => {
    const line = edits.get(at) ?? lines[at] ?? "";
    const start = line.lastIndexOf(from);
    if (start < 0) throw new Refusal(`line ${at + 1} is written in a way that cannot be edited`);
    edits.set(at, line.slice(0, start) + to + line.slice(start + from.length));
  };
  if (now.status !== old.status) {
    const [shown, reason] =
      new RegExp(`\\b${old.status}\\b( [A-Z][\\w' -]*\\w)?`).exec(lines[old.line - 1] ?? "") ?? [];
    if (!shown || !/^\d+$/.test(old.status))
      throw new Refusal("its status does not stand on a status line");
    replace(
      old.line - 1,
      shown,
      [now.status, reason && STATUS_CODES[now.status]].filter(Boolean).join(" "),
    );
  }
  for (const [index, [name, value]] of old.headers.entries()) {
    const [, text = value] = now.headers[index] ?? [];
    if (text === value) continue;
    const head = lines.slice(old.line - 1, old.line + old.headers.length + 20);
    const at = head.findIndex((line) => line.includes(`${name}:`) && line.includes(value));
    replace(old.line - 1 + Math.max(at, 0), value, text);
  }
  if (now.body !== old.body) editBody(lines, old, now.body ?? "", edits, replace);
  return edits;
}

function editBody(
  lines: readonly string[],
  { body = "", bodyLine }: WrittenResponse,
  text: string,
  edits: LineEdits,
  replace: (at: number, from: string, to: string) => void,
): void {
  const first = bodyLine - 1;
  const shown = body.split("\n");
  const last = lines[first + shown.length - 1] ?? "";
  const before = last.slice(0, Math.max(0, last.lastIndexOf(shown.at(-1) ?? "")));
  const margin = /^[ \t>]*$/.test(before) ? before : (MARGIN.exec(before)?.[0] ?? "");
  const lineEnd = /\r\n?|\n/.exec(last + (lines[first - 1] ?? ""))?.[0] ?? "\n";
  const wanted = text.split("\n");

  let [from, to] = [0, 0];
  const changes = diffArrays(shown, wanted);
  for (let at = 0; at < changes.length; at++) {
    const { added, removed, count } = changes[at] as (typeof changes)[number];
    const gone = added ? 0 : count;
    const come = !removed ? count : changes[at + 1]?.added ? (changes[++at]?.count ?? 0) : 0;
    for (let step = 0; (added || removed) && step < Math.max(gone, come); step++) {
      const [old = "", now = ""] = [shown[from + step], wanted[to + step]];
      const line = first + from + step;
      if (step >= come) edits.set(line, "");
      else if (step < gone) replace(line, ...withoutSharedIndent(old, now, lines[line] ?? ""));
      else {
        // A new line goes before the end of the line above, or before what closes the body there.
        const above = first + from + gone - 1;
        const current = edits.get(above) ?? lines[above] ?? "";
        const closer = /(?:<\/\w+>)*(?:\r\n?|\n)?$/.exec(current)?.[0] ?? "";
        const cut = current.length - closer.length;
        edits.set(above, current.slice(0, cut) + lineEnd + (margin + now).trimEnd() + closer);
      }
    }
    from += gone;
    to += come;
  }
}

/** Markdown may have turned a tab of the indentation into spaces, so that is left as it is. */
function withoutSharedIndent(old: string, now: string, line: string): [string, string] {
  if (old === "") return [line.replace(/[\r\n]+$/, ""), line.replace(/[\r\n]+$/, "") + now];
  const indent = /^\s*/.exec(old)?.[0] ?? "";
  return now.startsWith(indent) ? [old.slice(indent.length), now.slice(indent.length)] : [old, now];
}
