import type { Block, Part } from "../../text/markdown.ts";
import { withoutTrace } from "../shell/output.ts";
import { SHELL } from "../shell/session.ts";
import type { ShellState } from "../shell/state.ts";
import { opensJson } from "../written/bodies.ts";
import type { Piece } from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import { readCommands } from "./commands.ts";
import { withComments } from "./comments.ts";
import { readMessages } from "./http.ts";
import { readCode } from "./other-clients.ts";
import { readProse } from "./prose.ts";

const HTTP = /^(http\w*|rest|restclient|request|response)$/;
/** Under any label at all, a block that opens so is a session. */
const OPENS_SESSION = /^(#.*\n|\n){0,9}(\$ |curl |https? )/;

export function languageOf({ info }: Block): string {
  return /^[\w+-]*/.exec(info.toLowerCase())?.[0] ?? "";
}

/** Editors add and strip trailing spaces unseen, so they cannot carry meaning. */
export function linesOf({ text }: Block): string[] {
  return text.split("\n").map((line) => line.trimEnd());
}

/** The requests and responses in a part of a page, in whichever notation it is written. */
export function readPieces(part: Part, shell: ShellState): Piece[] {
  if (part.kind !== "block") return secondGeneration(readProse(part, shell));
  let pieces = readBlock(part, shell);
  if (pieces.length > 0 && /#|(^|\s)\/\//.test(part.text)) {
    pieces = withComments(pieces, linesOf(part), part.textLine);
  }
  return [...(part.extended ? secondGeneration(pieces) : pieces), ...unclosedFence(part)];
}

function readBlock(block: Block, shell: ShellState): Piece[] {
  const { text, textLine } = block;
  const language = languageOf(block);
  const json = opensJson(text);
  if (json && language.startsWith("json")) return [];
  const lines = linesOf(block);
  const messages = readMessages(withoutArrows(lines), textLine, HTTP.test(language));
  if (messages[0] && messages[0].kind !== "unreadable") return messages;

  const usual = SHELL.test(language) || /^(\$ )?curl /.test(text);
  if (usual || language === "httpie" || OPENS_SESSION.test(text)) {
    const commands = readCommands(lines, textLine, shell);
    if (commands.length > 0) return usual ? commands : secondGeneration(commands);
  }
  if (json) return [];
  return messages.length > 0 || /^(md|mdx|markdown)$/.test(language) ? messages : readCode(block);
}

function secondGeneration(pieces: Piece[]): Piece[] {
  return pieces.map((piece) =>
    piece.kind === "request" ? { ...piece, generation: piece.generation ?? 2 } : piece,
  );
}

/** Some pages mark what is sent with `>` and what comes back with `<`. */
function withoutArrows(lines: string[]): string[] {
  const first = lines.find((line) => line !== "") ?? "";
  if (/^(\* |< HTTP\/)/.test(first)) return withoutTrace(lines);
  return /^> [A-Z]+ \S/.test(first) ? lines.map((line) => line.replace(/^[<>]( |$)/, "")) : lines;
}

/** A fence that lacks its closing line takes in the next example, which would then go unseen. */
function unclosedFence({ fence, text, line, textLine }: Block): Piece[] {
  const at = fence ? text.search(/^(```|~~~)+[`~]{0,2} ?[\w{]/m) : -1;
  if (at < 0 || !text.startsWith(fence, at)) return [];
  const inner = textLine + text.slice(0, at).split("\n").length - 1;
  const problem = new Skip(
    "A fence is not closed, so what follows it is not read.",
    `The fence at line ${line} is not closed, so the block here is not read.`,
  );
  return [{ kind: "unreadable", line: inner, problem }];
}
