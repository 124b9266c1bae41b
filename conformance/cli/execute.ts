import project from "../../package.json" with { type: "json" };
import { redactError, redactor } from "../report/secrets.ts";
import { type Invocation, outputIn, pairsIn, readArguments } from "./arguments.ts";
import { help } from "./help.ts";
import type { Terminal } from "./terminal.ts";

/** Runs a command line and gives its exit status. A command's code loads only when it is asked for. */
export async function execute(args: string[], terminal: Terminal): Promise<number> {
  try {
    return await dispatch(args, terminal);
  } catch (error) {
    throw withoutSecrets(error, args);
  }
}

/** The error, less the values of the command line's `--header` and `--var`. */
export function withoutSecrets(error: unknown, args: string[]): unknown {
  const vars = Object.fromEntries(pairsIn(args, "var"));
  return redactError(error, redactor(pairsIn(args, "header"), vars));
}

async function dispatch(args: string[], terminal: Terminal): Promise<number> {
  const invocation = await readOrRemoveReport(args);
  const { command, flags } = invocation;
  if (flags.help || flags.version) {
    terminal.out(flags.help ? help(command) : `${project.version}\n`);
    return 0;
  }
  if (command === "serve") return (await import("./serve.ts")).serveCommand(invocation, terminal);
  if (command === "list") return (await import("./list.ts")).listCommand(invocation, terminal);
  return (await import("./run.ts")).runCommand(command, invocation, terminal);
}

/** A run that never starts must not leave the last run's report to stand for it. */
async function readOrRemoveReport(args: string[]): Promise<Invocation> {
  try {
    return readArguments(args);
  } catch (error) {
    (await import("./output.ts")).removeOldReport(outputIn(args));
    throw error;
  }
}
