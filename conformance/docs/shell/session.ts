import { scanQuotes } from "./words.ts";

/** A command in a block, with the lines between it and the next. */
export interface Command {
  line: number;
  /** Without its prompt, and on one line unless a quote spans several. */
  text: string;
  heredoc?: string;
  /** A line that the command plainly goes on after, though no backslash says so. */
  cutAt?: number;
  after: string[];
  afterLine: number;
  /** The block marks its commands with a prompt, so all other lines are output. */
  prompted: boolean;
}

/** The labels of fences that may hold commands. */
export const SHELL =
  /^(|text|txt|plain\w*|none|\w*sh|shell\S*|sh-session|console|terminal|curl|cmd|bat|powershell|ps1?|http)$/;

const PROMPT =
  /^\s*(?:(?:\[?[\w.-]+@[^$#%\n]{1,80}|~\S{0,80} ?)[$#%]|PS[^>\n]{0,80}>|bash:|[$%❯➜]) +/;
/** These are prompts only before a command that is known. Elsewhere they quote or comment. */
const WEAK_PROMPT = /^\s*(?:[>#] +)?(?:sudo +)?/;
const HEREDOC = /(?<!<)<<(-?) *\\?['"]?([A-Za-z_]\w*)['"]?(?=[\s|]|$)/;
const MORE_ARGUMENTS = /^\s*(-[A-Za-z]|--[a-z][a-z-]+) +\S|^\s+["']?https?:\/\/\S+( \\)?$/;
/** The progress meter of curl opens with what could be a prompt. */
const METER = /^\s*% +Total /;

/**
 * Splits a terminal session into its commands. Nothing is run. Where the block has no prompts, only
 * lines that are `known` count as commands.
 */
export function readSession(
  lines: string[],
  firstLine: number,
  known: (text: string) => boolean,
): Command[] {
  const hasPrompt = (line: string): boolean => PROMPT.test(line) && !METER.test(line);
  const prompted = lines.some(hasPrompt);
  const commandAt = (at: number): string | undefined => {
    const line = lines[at] as string;
    const text = line.replace(PROMPT, "").replace(WEAK_PROMPT, "");
    if (hasPrompt(line)) return text;
    // After "#", only a flag or a URL tells a root prompt from a comment.
    if (/^\s*#/.test(line) && (prompted || !/^\w+ (-|http)/.test(text))) return undefined;
    // Among prompts, `name=value` with none is output.
    return known(text) && !(prompted && /^(sleep |(export +)?\w+=(?!\S*[ (]))/.test(text))
      ? text
      : undefined;
  };

  const commands: Command[] = [];
  for (let at = 0; at < lines.length; ) {
    const opening = commandAt(at);
    const start = at++;
    if (opening === undefined) continue;
    const { end, cut, ...command } = readCommand(opening, lines, at);
    for (at = end; at < lines.length && commandAt(at) === undefined; ) at++;
    // A command that is commented out printed nothing.
    if (/^\s*#/.test(lines[start] as string) && !startsOutput(lines[end])) continue;
    const after = lines.slice(end, at);
    const line = firstLine + start;
    const cutAt = cut && firstLine + cut - 1;
    commands.push({ ...command, line, cutAt, after, afterLine: firstLine + end, prompted });
  }
  return commands;
}

/** Whether a line has the form of a command: a program with arguments, an assignment, or a loop's end. */
export function mayBeCommand(line: string): boolean {
  return /^\s*([a-z_]\S* |[.~/$#]|\w+=|(done|fi|end|echo|[)}])$)/.test(line);
}

export function startsOutput(line = ""): boolean {
  return /^\s*([{[]|HTTP\/|[<>*] |curl: \()/.test(line);
}

/** Follows a command over the lines that a continuation mark, an open quote or a heredoc adds. */
function readCommand(
  opening: string,
  lines: string[],
  next: number,
): { text: string; heredoc?: string; end: number; cut?: number } {
  let text = "";
  let quote = "";
  let end = next;
  let cut: number | undefined;
  for (let line = opening; ; line = (lines[end++] as string).replace(/^> /, "")) {
    ({ quote } = scanQuotes(line, quote));
    const continued = quote ? quote !== "'" && /\\$/.test(line) : /\\$|\s[\^`]$|\|$/.test(line);
    text += continued ? line.replace(/[\\^`]$/, "") : line;
    if (end >= lines.length) break;
    if (continued) continue;
    if (!quote && (!MORE_ARGUMENTS.test(lines[end] ?? "") || HEREDOC.test(line))) break;
    if (!quote) cut ??= end;
    text += "\n";
  }
  const [, dash, word] = HEREDOC.exec(text) ?? [];
  if (!word) return { text, end, cut };
  let close = end;
  while (close < lines.length && lines[close]?.replace(/^> /, "").trim() !== word) close++;
  const margin = lines[close]?.startsWith("> ") ? /^> ?/ : dash ? /^\t+/ : "";
  const heredoc = lines.slice(end, close).map((line) => `${line.replace(margin, "")}\n`);
  return { text, heredoc: heredoc.join(""), end: Math.min(close + 1, lines.length) };
}
