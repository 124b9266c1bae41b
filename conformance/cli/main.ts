#!/usr/bin/env node
import { printableLines } from "../report/visible.ts";
import { running } from "../run/start/running.ts";
import { InputError } from "../text/input-error.ts";
import { fileTrouble } from "../text/wording.ts";
import { execute, withoutSecrets } from "./execute.ts";

const { stdout, stderr, env } = process;
const args = process.argv.slice(2);
const CLEAR_LINE = "\r\x1b[K";
const hasEscapes = env.TERM !== "dumb";
const showsProgress = stderr.isTTY && hasEscapes;
let interrupted = false;

function reportError(error: unknown): void {
  if (interrupted) return;
  const isExpected = error instanceof InputError;
  const message = isExpected
    ? error.message
    : `The kit itself failed (${error}). Set CONFORMANCE_DEBUG=1 to see where.`;
  stderr.write(`conformance: ${printableLines(message)}\n`);
  // Only the stack, since an error's other fields may hold a secret.
  if (!isExpected && env.CONFORMANCE_DEBUG && error instanceof Error)
    stderr.write(`${printableLines(error.stack ?? "")}\n`);
  process.exitCode = 2;
}

async function cleanUp(): Promise<void> {
  interrupted = true;
  if (showsProgress) stderr.write(CLEAR_LINE);
  await Promise.all([...running].map((stop) => stop()));
}

for (const [signal, number] of [
  ["SIGHUP", 1],
  ["SIGINT", 2],
  ["SIGTERM", 15],
] as const) {
  process.on(signal, () => void cleanUp().then(() => process.exit(128 + number)));
}
process.on("uncaughtException", (error) => {
  reportError(withoutSecrets(error, args));
  void cleanUp().then(() => process.exit(2));
});
stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave early, which changes no verdict.
  if (error.code === "EPIPE") return;
  reportError(new InputError(`Cannot write to standard output: ${fileTrouble(error)}.`));
});

// undici parses HTTP in WebAssembly. Optimising that costs a run more time and memory than it saves.
process.getBuiltinModule("node:v8").setFlagsFromString("--liftoff-only");

try {
  const status = await execute(args, {
    out: (text) => void (interrupted || stdout.write(text)),
    colour: stdout.isTTY && hasEscapes && env.NO_COLOR === undefined,
    status: showsProgress
      ? (line) => void (interrupted || stderr.write(CLEAR_LINE + line))
      : undefined,
  });
  process.exitCode ??= status;
} catch (error) {
  reportError(error);
}
