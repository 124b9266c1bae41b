import type { Variables } from "../../model/variables.ts";
import { outputOf } from "../shell/output.ts";
import { type Command, mayBeCommand, readSession } from "../shell/session.ts";
import { type PageFiles, ShellState } from "../shell/state.ts";
import { brokenCommand, needsShell, readPipeline, type Stage } from "../shell/words.ts";
import {
  type Piece,
  type PossibleOutput,
  partialResponse,
  type WrittenRequest,
} from "../written/piece.ts";
import { Skip } from "../written/skip.ts";
import type { CommandLineClient, ParsedCommand } from "./client.ts";
import { curl } from "./curl.ts";
import { readMessages } from "./http.ts";
import { httpie } from "./httpie.ts";
import { looksLikeWrite, otherClients } from "./other-clients.ts";
import { failedStatus } from "./start-line.ts";

const CLIENTS = [curl, httpie, otherClients];

/** Programs that only lay JSON out, so that their output is still the response. */
const PRETTY_PRINTER =
  /^(jq( -[CMSc]+)*( \.)?|python3? -m ?json\.tool|json_pp|json_reformat|jsonpp|json|less|cat)$/;
const FILE_COMMAND = /^(cat|tee|echo|printf|jq) /;
/** Where a further program can start in a line. */
const LATER_PROGRAM = /(?:[|(;&`]|^\w+=[^\s(`]* )\s?/;

/** The requests in a terminal session, and what each printed. */
export function readCommands(lines: string[], firstLine: number, shell: ShellState): Piece[] {
  const known = (text: string): boolean =>
    FILE_COMMAND.test(text) || ShellState.reads(text) || !!clientIn(text);
  const pieces = readSession(lines, firstLine, known).flatMap((whole): Piece[] => {
    const command = { ...whole, text: shell.apply(whole) };
    const found = clientIn(command.text);
    if (!found) return readFileCommand(command, shell);
    const { printsStatus, ...request } = readExpanded(command, found, shell);
    if (command.text !== whole.text) request.generation = 3;
    request.lastLine = command.afterLine - 1;
    shell.saved = request.savedTo;
    useCookieJars(request, shell.cookieJars);
    const printed = readOutput(command).flatMap((piece): Piece[] => {
      if (piece.kind !== "response" || !piece.statusImplied) return [piece];
      const status = printsStatus && /^[1-5]\d\d$/.exec(piece.body ?? "")?.[0];
      if (status) return [partialResponse(piece.line, undefined, status)];
      return request.savedTo ? [] : [piece];
    });
    if (printed[0]?.kind === "unreadable") request.possibleOutput = textBelow(command);
    return [request, ...printed];
  });
  return pieces.some(({ kind }) => kind !== "unreadable") ? pieces : [];
}

/** In a block with no prompts, output can be told from the next command only by its form. */
function textBelow({ after, afterLine }: Command): PossibleOutput | undefined {
  const first = after.findIndex(Boolean);
  if (mayBeCommand(after[first] ?? "")) return undefined;
  const end = after.findIndex((line, at) => at > first && line.startsWith("# "));
  return {
    text: after.slice(first, end < 0 ? undefined : end).join("\n"),
    line: afterLine + first,
  };
}

/** A jar can be read only if an earlier command of the page has written it. */
function useCookieJars(request: WrittenRequest, jars: Set<string>): void {
  const { read, write } = request.cookies ?? {};
  if (read !== undefined && !jars.has(read)) {
    if (read === write) request.cookies = { write };
    else request.problem ??= notOnPage(read);
  }
  if (write !== undefined) jars.add(write);
}

interface Found {
  client: CommandLineClient;
  program: string;
}

function clientIn(text: string): Found | undefined {
  for (const part of text.split(LATER_PROGRAM, 100)) {
    const client = CLIENTS.find(({ opens }) => opens.test(part));
    if (client) return { client, program: part.split(/\s/, 1)[0] as string };
  }
  return undefined;
}

/** The request with the page's variables filled in, under the name that it has without them. */
function readExpanded(
  command: Command,
  found: Found,
  shell: ShellState,
): WrittenRequest & ParsedCommand {
  const asWritten = readRequest(command, found, shell);
  if (shell.variables.size === 0 || !`${command.text}${command.heredoc}`.includes("$"))
    return asWritten;
  const expanded = readRequest(command, found, shell, shell.variables);
  if (asWritten.method === "") return { ...expanded, generation: 3 };
  return { ...expanded, unexpanded: asWritten.target };
}

function readRequest(
  { text, heredoc, line, cutAt }: Command,
  { client, program }: Found,
  { files, sessions }: ShellState,
  variables?: Variables,
): WrittenRequest & ParsedCommand {
  const known = { kind: "request", line, notation: client.name(program), form: "command" } as const;
  const cut = cutAt ? brokenCommand(`Line ${cutAt} lacks a "\\" at its end.`) : undefined;
  try {
    const stages = readPipeline(text, heredoc, variables);
    const at = stages.findIndex(({ words }) => words[0] === program);
    const stage = stages[at];
    if (!stage) throw needsShell(`${program} is only a part of this command`);

    let absent: Skip | undefined;
    const input = inputOf(stage, files) ?? printedBy(stages.slice(0, at), files);
    const file = (name: string): string => {
      const found = name === "-" ? input : files.read(name);
      if (found === undefined) absent ??= notOnPage(name === "-" ? stage.from : name);
      return found ?? "";
    };
    const piped = at > 0 || stage.input !== undefined || stage.from !== undefined;
    const reading = client.read(stage.words.slice(1), { piped, file, sessions });
    const filter = stages.slice(at + 1).find(({ words }) => !PRETTY_PRINTER.test(words.join(" ")));
    const savedTo = stages.at(-1)?.to;
    return {
      ...known,
      ...reading,
      problem: cut ?? reading.problem ?? absent,
      savedTo: reading.savedTo ?? savedTo,
      filtered: filter ? filteredBy(filter) : reading.filtered,
      generation: /[/=]<\w+:\w+>/.test(text.replace(/'[^']*'|"[^"]*"/g, ""))
        ? 3
        : (reading.generation ??
          (piped || savedTo !== undefined || stages.length > 2 ? 2 : undefined)),
    };
  } catch (error) {
    if (!(error instanceof Skip)) throw error;
    const nothing = { method: "", target: "", headers: [], body: "" };
    return { ...known, ...nothing, problem: cut ?? error, mayWrite: looksLikeWrite(text) };
  }
}

function notOnPage(name: string | undefined): Skip {
  if (name === undefined) return needsShell("It reads what another program prints");
  return new Skip(
    "These commands send a file that the page does not show, and no file is ever read.",
    `It sends the file ${JSON.stringify(name)}, which the page does not show, and no file is ever read.`,
  );
}

function filteredBy({ words }: Stage): Skip {
  return new Skip(
    "The output of these commands goes through another program, so the page shows no response.",
    `Its output goes through ${words[0]}, so the page shows no response.`,
  );
}

function inputOf({ input, from }: Stage, files: PageFiles): string | undefined {
  return from === undefined ? input : files.read(from);
}

/** What a lone `echo`, `printf`, `cat` or `tee` prints. Of any other program that is unknown. */
function printedBy([stage, next]: Stage[], files: PageFiles): string | undefined {
  if (!stage || next) return undefined;
  const [program, first, ...rest] = stage.words;
  if (program === "tee" || (program === "cat" && !first)) return inputOf(stage, files);
  if (first === undefined) return undefined;
  if (program === "echo" && first === "-n") return rest.join(" ");
  if (program === "echo" && !first.startsWith("-")) return `${[first, ...rest].join(" ")}\n`;
  if (rest.length > 0) return undefined;
  if (program === "printf") return /[%\\]/.test(first) ? undefined : first;
  return program === "cat" ? files.read(first) : undefined;
}

/** A command that is no client may write a file for one, or show what one has saved. */
function readFileCommand(command: Command, { files, saved, variables }: ShellState): Piece[] {
  const other: Piece[] = [{ kind: "unreadable", line: command.line }];
  if (!FILE_COMMAND.test(command.text)) return other;
  const [, shown] = /^(?:cat|jq \.) (\S+)(?: \| jq(?: \.)?)?$/.exec(command.text) ?? [];
  if (shown && shown === saved) return readOutput(command);
  try {
    const stages = readPipeline(command.text, command.heredoc, variables);
    const { words = [], to } = stages[0] ?? {};
    const name = words[0] === "tee" ? words[1] : (to ?? shown);
    const text = shown ? outputOf(command)?.join("\n") : printedBy(stages, files);
    if (name && text) files.write(name, text);
  } catch (error) {
    if (!(error instanceof Skip)) throw error;
  }
  return other;
}

function readOutput(command: Command): Piece[] {
  const { afterLine } = command;
  const printed = outputOf(command);
  if (!printed) return [{ kind: "unreadable", line: afterLine }];
  // With --fail, curl's own message stands before or after any body, and names the status.
  const errorAt = printed.findIndex((line) => line.startsWith("curl: ("));
  const status = failedStatus(printed[errorAt] ?? "");
  const lines = status ? printed.with(errorAt, "") : printed;
  while (lines.at(-1) === "") lines.pop();
  const messages = readMessages(lines, afterLine, false);
  const first = lines.findIndex(Boolean);
  if (messages.length > 0) return messages;
  if (first < 0) return status ? [partialResponse(afterLine + errorAt, undefined, status)] : [];
  return [partialResponse(afterLine + first, lines.slice(first).join("\n"), status)];
}
