import type { StateBlock } from "markdown-it";
import { LineError } from "./input-error.ts";

// Block rules for markdown-it, which knows neither MDX nor the tabs of site generators.

/** A list inside a list takes two levels, and a quote takes one. */
const MAX_NESTING = 400;
const MAX_TOKENS = 2_000_000;

const FENCE = /^(```|~~~)/;
const TAG = /^(<\/?[A-Za-z].*>|\{\{[<%].*[>%]\}\}|\{%.*%\})$/;
/** MkDocs opens a tab with `===`, and an admonition with `!!!` or `???`. */
const MARKER = /^(===|!!!|\?\?\?)[+!]? +\S/;
const COMMENTS = [
  ["<!--", "-->"],
  ["{/*", "*/}"],
] as const;
const PREFORMATTED = [
  [/^<pre[ >]/, "</pre>"],
  [/^\{\{< ?highlight /, "/highlight"],
  [/^\{%-? ?highlight /, "endhighlight"],
] as const;

/** In `<pre>`, a tag round a whole command sets it apart from its output, as a prompt does. */
const TAGGED_COMMAND =
  /(?<=^|<pre>|<(?:pre|code)\b[^<>]{0,80}>)<(?:span|kbd|b|strong)\b[^<>]{0,80}>(?=curl [^<])/gm;

/** So does a next line that no shell would take for a command. */
const COMMAND_AND_TEXT =
  /^(\n?)(?=curl (?:.*\\\n){0,50}[^\n'"]*(?:(?:'[^'\n]*'|"[^"\n]*")[^\n'"]*){0,20}\n(?:[A-Z][a-z]*\b[^=-]|["\d]|\w+\n?$))/;
/** The tags that may open the line of a `<pre>` with JSON in it. */
const BEFORE_PRE =
  /^(?:<(?:details|div|dd|td|li)\b[^<>]*> ?|<summary>.{0,200}?<\/summary> ?){1,4}(?=<pre[ >])/;

function textOf(state: StateBlock, line: number): string {
  return state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]);
}

function isIndented(state: StateBlock, line: number): boolean {
  return (state.sCount[line] ?? 0) - state.blkIndent >= 4;
}

/** Matches nothing. It runs before each block, to stop a page that would exhaust stack or memory. */
export function limits(state: StateBlock, start: number): boolean {
  if (state.level > MAX_NESTING) {
    throw new LineError(start + 1, "Lists or quotes are over the nesting limit here.");
  }
  if (state.tokens.length > MAX_TOKENS) {
    throw new LineError(start + 1, "The file has too many paragraphs and items. Split it.");
  }
  return false;
}

/** Indentation never makes code in MDX, nor around a fence, as in a tab or an admonition. */
export function nestedContent(state: StateBlock, start: number, end: number): boolean {
  if (!isIndented(state, start)) return false;
  if (state.env.format !== "mdx" && !holdsFence(state, start, end)) return false;
  state.blkIndent += 4;
  state.level++;
  state.md.block.tokenize(state, start, end);
  state.level--;
  state.blkIndent -= 4;
  return true;
}

function holdsFence(state: StateBlock, start: number, end: number): boolean {
  for (let line = start; line < end; line++) {
    if (state.isEmpty(line)) continue;
    if (!isIndented(state, line)) return false;
    if (FENCE.test(textOf(state, line))) return true;
  }
  return false;
}

/** Reads a tab's title as its own token. As a paragraph it would swallow an indented fence below it. */
export function leadIn(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const next = start + 1;
  if (next >= end || state.isEmpty(next) || !isIndented(state, next)) return false;
  const text = textOf(state, start).trimEnd();
  if ((silent && !MARKER.test(text)) || !holdsFence(state, next, end)) return false;
  if (silent) return true;
  pushLine(state, start, text);
  const first = state.tokens.length;
  nestedContent(state, next, end);
  for (const token of state.tokens.slice(first)) token.meta ??= { extended: true };
  return true;
}

/** Reads a line of tags as its own token, so that it cannot swallow an indented fence either. */
export function tagLine(state: StateBlock, start: number, end: number): boolean {
  const text = textOf(state, start).trimEnd();
  if (!TAG.test(text)) return false;
  // What <ul> or <aside> holds is often indented, and is no code for that.
  const next = start + 1;
  const opens =
    next < end && isIndented(state, next) && /^(<|[A-Z][a-z]*( \S+){3})/.test(textOf(state, next));
  if (opens && state.env.format !== "mdx" && !holdsFence(state, next, end)) return false;
  pushLine(state, start, text);
  return true;
}

function pushLine(state: StateBlock, line: number, content: string): void {
  Object.assign(state.push("tag", "", 0), { content, map: [line, line + 1] });
  state.line = line + 1;
}

/** What is commented out is not on the page. It becomes a token of its own, since it may be a marker. */
export function comment(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const text = textOf(state, start);
  const closer = COMMENTS.find(([opener]) => text.startsWith(opener))?.[1];
  const last = closer && lineWith(closer, state, start, end);
  if (typeof last !== "number") return false;
  if (silent) return true;
  const content = state.getLines(start, last + 1, state.blkIndent, false);
  Object.assign(state.push("comment", "", 0), { content, map: [start, last + 1] });
  state.line = last + 1;
  return true;
}

/** Code in `<pre>`, or between the highlighting tags of Hugo or Jekyll. */
export function preformatted(
  state: StateBlock,
  start: number,
  end: number,
  silent: boolean,
): boolean {
  const text = textOf(state, start);
  const caption = BEFORE_PRE.exec(text)?.[0] ?? "";
  const closer = PREFORMATTED.find(([opener]) => opener.test(text.slice(caption.length)))?.[1];
  const last = closer && lineWith(closer, state, start, end);
  if (typeof last !== "number") return false;
  let source = state.getLines(start, last + 1, state.sCount[start] ?? 0, false);
  if (caption) source = source.slice(caption.length, source.lastIndexOf("</pre>"));
  if (caption && !/^(<[^<>]*>|\s)*[{[]/.test(source.slice(0, 500))) return false;
  if (silent) return true;
  if (caption) pushLine(state, start, caption);
  const content =
    closer === "</pre>"
      ? source
          .replace(TAGGED_COMMAND, "$&$$ ")
          .replace(/<\/?(pre|code|samp|kbd|span|b|i|em|strong|a)( [^<>]*)?>/g, "")
          .replace(/&#?\w{2,8};/g, (entity) => state.md.utils.unescapeAll(entity))
          .replace(COMMAND_AND_TEXT, "$1$$ ")
      : source.slice(source.indexOf("\n"), source.lastIndexOf("\n"));
  const info = /(?:highlight |language-)(\w+)/.exec(text)?.[1] ?? "";
  const token = state.push("code_block", "", 0);
  Object.assign(token, { content, info, map: [start, last + 1], meta: { extended: true } });
  state.line = last + 1;
  return true;
}

function lineWith(
  closer: string,
  state: StateBlock,
  start: number,
  end: number,
): number | undefined {
  // Remembered, or a page of openers would be searched to its end once for each.
  const unclosed = `no ${closer} before ${end}`;
  if (state.env[unclosed]) return undefined;
  for (let line = start; line < end; line++) if (textOf(state, line).includes(closer)) return line;
  state.env[unclosed] = true;
  return undefined;
}
