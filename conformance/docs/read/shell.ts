import { readCurl } from "./curl.ts";
import { quoteAfter } from "./curl-words.ts";
import { bareResponse } from "./label.ts";
import type { Piece } from "./piece.ts";
import { readTranscript } from "./transcript.ts";

/** The labels of fences that may hold commands. */
export const SHELL =
  /^(|text|txt|plain\w*|none|\w*sh|shell\S*|sh-session|console|terminal|curl|cmd|bat|powershell|ps1?|http)$/;

const PROMPT = /^\s*(?:(?:\[?[\w.-]+@[^$#%\n]{1,80}|~\S{0,80} ?)[$#%]|PS[^>\n]{0,80}>|[$%❯➜]) +/;
const CURL = /^\s*(?:[>#] +)?(?:sudo +)?(?=curl(?:\.exe)?(?:\s|$))/;
/** curl as a later part of a command line, where it is not read. */
const INNER_CURL = /(?:[|(;&]|^\w+=\S* )\s?curl\s/;
const COMMENTED_OUTPUT = /^(?:#|\/\/) ?(?:=>|->|→|>) ?/;

export function mentionsCurl(text: string): boolean {
  return /\bcurl(\.exe)?\s/.test(text);
}

/** Reads the curl commands of a terminal session, and what each printed. Nothing is run. */
export function readSession(lines: string[], firstLine: number): Piece[] {
  const pieces: Piece[] = [];
  const prompted = lines.some((line) => PROMPT.test(line));
  const commandAt = (at: number): string | undefined => {
    const line = lines[at] as string;
    const text = line.replace(PROMPT, "");
    // "# curl" is a root prompt only when a URL or a flag follows. Otherwise it is a comment.
    if (CURL.test(text) && !(text.startsWith("#") && (prompted || !/^# curl (-|http)/.test(text))))
      return text.replace(CURL, "");
    return text !== line || (!prompted && INNER_CURL.test(text)) ? text : undefined;
  };

  for (let at = 0; at < lines.length; ) {
    const opening = commandAt(at);
    const line = firstLine + at++;
    if (opening === undefined) continue;
    const { command, end } = joinLines(opening, lines, at);
    at = end;
    while (at < lines.length && commandAt(at) === undefined) at++;

    if (CURL.test(command) || INNER_CURL.test(command)) {
      const request = readCurl(command, line);
      // A line that is commented out is never sent.
      if (lines[line - firstLine]?.startsWith("#") && !startsOutput(lines[end])) continue;
      pieces.push(request);
      for (const piece of readOutput(lines.slice(end, at), firstLine + end, prompted))
        pieces.push(piece);
    } else if (pieces.length > 0) pieces.push(otherCommand(line));
  }
  return pieces;
}

/** Stands between a curl command and output that is not its own. */
function otherCommand(line: number): Piece {
  return { kind: "unreadable", line, problem: "" };
}

/** Follows a command over the lines that a continuation mark or an open quote adds to it. */
function joinLines(
  opening: string,
  lines: string[],
  next: number,
): { command: string; end: number } {
  let command = "";
  let quote = "";
  for (let text = opening, end = next; ; text = (lines[end++] as string).replace(/^> /, "")) {
    quote = quoteAfter(text, quote);
    const continued = quote !== "'" && /\\$|\s[\^`]$|\|$/.test(text);
    command += continued ? text.replace(/[\\^`]$/, "") : text;
    if (end >= lines.length || !(continued || quote)) return { command, end };
    if (!continued) command += "\n";
  }
}

function startsOutput(line = ""): boolean {
  return /^\s*([{[]|HTTP\/|[<>*] )/.test(line);
}

function readOutput(printed: string[], firstLine: number, prompted: boolean): Piece[] {
  const lines = withoutTrace(uncommented(printed));
  const messages = readTranscript(lines, firstLine, false);
  if (messages.length > 0) return messages;

  const first = lines.findIndex((line) => line !== "" && !line.startsWith("# "));
  if (first < 0) return [];
  const line = firstLine + first;
  // Without prompts, what follows a command is most likely the next command.
  if (!prompted && !startsOutput(lines[first]) && !COMMENTED_OUTPUT.test(printed[first] ?? ""))
    return [otherCommand(line)];
  const end = lines.findLastIndex((text) => text !== "" && text !== "$" && !text.startsWith("# "));
  return end < first ? [] : [bareResponse(lines.slice(first, end + 1).join("\n"), line, "")];
}

/** Output is often shown as a comment: `# => Hello`, or `# {` and so on. */
function uncommented(lines: string[]): string[] {
  const first = lines.findIndex((line) => line !== "");
  const text = lines[first] ?? "";
  if (!COMMENTED_OUTPUT.test(text) && !/^# ([{[]|HTTP\/)/.test(text)) return lines;
  const end = lines.findIndex((line, at) => at > first && !/^(#|\/\/)/.test(line));
  return lines
    .slice(0, end < 0 ? undefined : end)
    .map((line) => line.replace(/^(?:#|\/\/) ?(?:(?:=>|->|→|>) ?)?/, ""));
}

/** Leaves the response of `curl -v`. Its notes become comments, so that lines keep their numbers. */
export function withoutTrace(lines: string[]): string[] {
  const status = lines.findIndex((line) => line.startsWith("< HTTP/"));
  if (status < 0) return lines;
  const isNote = (line: string): boolean => /^\* |^[{}] \[\d+ bytes data\]$/.test(line);
  let inHead = true;
  return lines.map((line, at) => {
    if (at < status) return "";
    if (isNote(line)) return inHead ? "#" : "";
    if (!inHead) return line.replace(/\* Connection #\d+ to host .*/, "");
    inHead = line.startsWith("< ");
    return line.replace(/^<( |$)/, "");
  });
}
