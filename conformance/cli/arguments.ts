import { parseArgs } from "node:util";
import { type OptionName, takes } from "../options/options.ts";
import type { CommandName } from "../options/table.ts";
import { InputError } from "../text/input-error.ts";
import { didYouMean } from "../text/suggest.ts";
import { COMMANDS, FLAGS, type Flag, isRun, NAMED_COMMANDS } from "./commands.ts";
import { refuseUnquoted } from "./unquoted.ts";

export interface Invocation {
  command: CommandName;
  url: string | undefined;
  files: string[];
  /** Each value given for an option's flag. A switch has `"true"`. */
  flags: Partial<Record<OptionName, string[]>>;
}

const PARSER_OPTIONS = Object.fromEntries(
  FLAGS.map(({ flag, value, short }) => [
    flag,
    { type: value ? ("string" as const) : ("boolean" as const), ...(short && { short }) },
  ]),
);

/** README.md is a valid host name, and must not be looked up as one. */
const FILE_OPERAND = /^[^:]*\.(mdx?|markdown)$|^\.|^\/|^[^:]*\*|^[a-z-]+\/$/i;
const URL_OPERAND = /^(https?:\/\/|[\w.-]*:\d+(\/|$))/i;

/** Not strict, so that each mistake gets our own message. */
function tokenise(args: string[]) {
  return parseArgs({ args, options: PARSER_OPTIONS, strict: false, tokens: true });
}

/** Reads the command line, and refuses what no command takes. */
export function readArguments(args: string[]): Invocation {
  const { tokens, positionals } = tokenise(args);
  const asksHelp = positionals[0] === "help";
  const [first, ...rest] = asksHelp ? positionals.slice(1) : positionals;
  const command = NAMED_COMMANDS.find((name) => name === first) ?? "auto";

  const flags: Invocation["flags"] = asksHelp ? { help: ["true"] } : {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, flag, value, type } = findFlag(token.name, token.rawName, command);
    if (!value && token.value !== undefined) throw new InputError(`--${flag} takes no value.`);
    if (value && (!token.value || (!token.inlineValue && token.value.startsWith("--")))) {
      throw new InputError(`--${flag} needs a value: --${flag} ${value}`);
    }
    if (value && flags[name] && !type.fromFlags)
      throw new InputError(`--${flag} is given twice. Give it once.`);
    const next = args[token.index + (token.inlineValue ? 1 : 2)];
    if ((flag === "header" || flag === "var") && next !== undefined && !isKnownWord(next)) {
      refuseUnquoted(flag, token.value ?? "", next, command !== "auto" && next === rest[0]);
    }
    flags[name] = [...(flags[name] ?? []), token.value ?? "true"];
  }

  const operands = command === "auto" && first !== undefined ? [first, ...rest] : rest;
  return { command, flags, ...readOperands(command, flags.help || flags.version ? [] : operands) };
}

/** The names and values of `--header` or `--var`, even on a command line that is refused. */
export function pairsIn(args: string[], flag: "header" | "var"): [string, string][] {
  return tokenise(args).tokens.flatMap((token): [string, string][] => {
    if (token.kind !== "option" || token.name !== flag) return [];
    if (flag === "header" && token.value?.startsWith("@")) return [];
    const [, name = "", value = ""] = /^(?:([^:=]*)[:=])?(.*)$/s.exec(token.value ?? "") ?? [];
    return [[name.trim(), value.trim()]];
  });
}

/** The value of `--output`, even on a command line that is refused. */
export function outputIn(args: string[]): string | undefined {
  const { output } = tokenise(args).values;
  return typeof output === "string" ? output : undefined;
}

/** A command, or what is meant as a flag, even a mistyped one. */
function isKnownWord(word: string): boolean {
  return (
    Object.hasOwn(COMMANDS, word) ||
    /^(help|--|-[a-zA-Z]|-[Ho].*|--[a-z-]{1,20}(=.*)?)$/s.test(word)
  );
}

function findFlag(typed: string, raw: string, command: CommandName): Flag {
  const found = FLAGS.find(({ flag }) => flag === typed);
  if (found && takes(command, found)) return found;
  if (found) {
    throw new InputError(
      `${raw} belongs to another command, such as "conformance ${found.commands[0]}". See conformance --help.`,
    );
  }
  const known = FLAGS.filter((flag) => takes(command, flag)).map(({ flag }) => `--${flag}`);
  throw new InputError(
    `There is no flag ${raw}.${didYouMean(raw, known) || " See conformance --help."}`,
  );
}

/** The URL and the files may each be absent, since the settings file can give them. */
function readOperands(command: CommandName, operands: string[]): Pick<Invocation, "url" | "files"> {
  const [url, ...files] = operands;
  if (url === undefined) return { url, files };
  if (command === "auto" && /^[a-z][a-z-]*$/i.test(url) && url !== "localhost") {
    const hint =
      didYouMean(url, NAMED_COMMANDS) || ` For a host of that name, write http://${url}.`;
    throw new InputError(`There is no command "${url}".${hint}`);
  }
  if (FILE_OPERAND.test(url)) {
    if (command === "docs" && !files.some((file) => URL_OPERAND.test(file)))
      return { url: undefined, files: operands };
    throw new InputError(
      `"${url}" is a file, not a server. The URL comes first, as in: ${COMMANDS.docs.example}`,
    );
  }
  if (command !== "docs" && (files.length > 0 || !isRun(command))) {
    // The word is not shown: it may be the tail of a credential that lacked its quotes.
    throw new InputError(
      `Too many arguments. Put quotes around a value with spaces, and give flags as in: ${COMMANDS[command].example}`,
    );
  }
  return { url, files };
}
