import type { ParseEntry } from "shell-quote";
import parse from "shell-quote/parse.js";
import type { Variables } from "../../model/variables.ts";
import { BROKEN_COMMAND } from "../../text/wording.ts";
import { Skip } from "../written/skip.ts";

export const MAX_COMMAND_CHARACTERS = 256 * 1024;

/** One program of a pipeline. A variable with no known value stays in its words, as `${NAME}`. */
export interface Stage {
  words: string[];
  /** What `<<` or `<<<` gives it to read. */
  input?: string;
  /** The files after `<` and `>`. */
  from?: string;
  to?: string;
}

const NEEDS_SHELL = "These commands need a shell, and none is ever run.";

const QUOTED = /(\$'(?:\\.|[^'\\])*'|'[^']*'|"(?:\\.|[^"\\])*"|\\.)/s;
// Noncharacters stand in for what a page means as text, but a shell would act on.
const MEANT_AS_TEXT = "<> #";
const MASKS = "\ufdd0\ufdd1\ufdd2\ufdd3";

/** Each fault is a cause of its own, so that a report never folds one away under a count. */
export function brokenCommand(reason: string): Skip {
  return new Skip(`${BROKEN_COMMAND} ${reason}`);
}

export function needsShell(reason: string): Skip {
  return new Skip(NEEDS_SHELL, `${reason}, and no shell is ever run.`);
}

/** Splits a command as a shell would. Throws a `Skip` if only running it could tell. */
export function readPipeline(command: string, heredoc = "", variables?: Variables): Stage[] {
  let stage: Stage = { words: [] };
  const stages = [stage];
  let redirect: string | undefined;
  for (const entry of split(command, variables)) {
    if (typeof entry !== "string" && "comment" in entry) break;
    if (typeof entry === "string" || entry.op === "glob") {
      const word = swap(typeof entry === "string" ? entry : entry.pattern, MASKS, MEANT_AS_TEXT);
      if (!redirect) stage.words.push(word);
      else if (redirect === "<") stage.from = word;
      else if (redirect === "<<<") stage.input = `${word}\n`;
      else if (redirect.startsWith("<<")) stage.input = expand(heredoc, command, variables);
      else stage.to = word;
      redirect = undefined;
    } else if (/^(<{1,3}|<<-|&?>)$/.test(entry.op)) redirect = entry.op;
    else if (entry.op === "|") {
      stage = { words: [] };
      stages.push(stage);
    } else if (entry.op === "&") throw brokenCommand('A shell would cut it at "&". Quote the URL.');
    else throw needsShell(`It uses "${entry.op}"`);
  }
  if (redirect) throw brokenCommand(`Nothing follows its "${redirect}".`);
  return stages;
}

function split(command: string, variables?: Variables): ParseEntry[] {
  if (command.length > MAX_COMMAND_CHARACTERS) {
    throw new Skip(`It is over the command size limit of ${MAX_COMMAND_CHARACTERS >> 10} KiB.`);
  }
  const { quote, end } = scanQuotes(command, "");
  if (quote) throw brokenCommand("One of its quotes is never closed.");
  // What is quoted stands at the odd places.
  const parts = command.slice(0, end).trimEnd().split(QUOTED);
  const masked = parts.map((part, at) => {
    if (at % 2 === 0) return unquoted(part, at === parts.length - 1);
    if (part.startsWith('"')) refuseSubstitution(part);
    return part;
  });
  try {
    return parse<never>(masked.join(""), (name) => (name === "" ? "$" : valueFor(name, variables)));
  } catch {
    throw brokenCommand("It cannot be read as a shell command.");
  }
}

function valueFor(name: string, variables?: Variables): string {
  return variables?.get(name.replace(/:-.*/s, "")) ?? `\${${name}}`;
}

function unquoted(text: string, last: boolean): string {
  refuseSubstitution(text);
  if (/[“”‘’]/.test(text)) {
    throw brokenCommand("It has curly quotes, which a shell takes as text. Write straight ones.");
  }
  if (/\s[–—]-?\w|\u00a0/.test(text)) {
    throw brokenCommand("It has a long dash or a no-break space, which a shell takes as text.");
  }
  return (last ? text.replace(/(; ?|&& ?)echo$|;$/, "") : text)
    .replace(/ 2> ?(\/dev\/null|&1)/g, "")
    .replace(/(?<!<)<\w(?:[\w .:-]{0,60}\w)?>|(?<!\s)#/g, (found) =>
      swap(found, MEANT_AS_TEXT, MASKS),
    );
}

function swap(text: string, from: string, to: string): string {
  return text.replace(/[<> #\ufdd0-\ufdd3]/g, (one) => to[from.indexOf(one)] ?? one);
}

function refuseSubstitution(text: string): void {
  if (/\$\(|`/.test(text.replace(/\\./gs, ""))) {
    throw needsShell("It takes a value from another command");
  }
}

/** A heredoc is read as if in double quotes, unless its opening word is quoted. */
function expand(heredoc: string, command: string, variables?: Variables): string {
  if (/<<-? *['"\\]/.test(command)) return heredoc;
  refuseSubstitution(heredoc);
  return heredoc.replace(
    /\\([$`\\\n])|\$([A-Za-z_]\w*|\{\w+\})/g,
    (_all, escaped?: string, name?: string) =>
      name ? valueFor(name.replace(/[{}]/g, ""), variables) : (escaped ?? "").trim(),
  );
}

/** The quote that is still open after some shell, and where the shell ends and a comment starts. */
export function scanQuotes(text: string, open: string): { quote: string; end: number } {
  let quote = open;
  for (let at = 0; at < text.length; at++) {
    const character = text[at] as string;
    if (character === "\\" && quote !== "'") at++;
    else if (quote) quote = character === quote.at(-1) ? "" : quote;
    else if (character === "#" && /[ \t]/.test(text[at - 1] ?? "")) return { quote, end: at };
    else if (character === "'" && text[at - 1] === "$") quote = "$'";
    else if (character === "'" || character === '"') quote = character;
  }
  return { quote, end: text.length };
}
