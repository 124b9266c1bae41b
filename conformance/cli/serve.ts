import { hostExamples } from "../suite/reference/host.ts";
import { InputError } from "../text/input-error.ts";
import type { Invocation } from "./arguments.ts";
import type { Terminal } from "./terminal.ts";
import { optionsOf } from "./values.ts";

const DEFAULT_PORT = 3000;

/** Returns once it listens. The server keeps the process alive. */
export async function serveCommand(invocation: Invocation, terminal: Terminal): Promise<number> {
  const { port = DEFAULT_PORT } = optionsOf(invocation);
  const server = await hostExamples(`localhost:${port}`).catch((error: Error) => {
    if (!error.message.startsWith("Cannot listen")) throw error;
    throw new InputError(`${error.message} Pick another with --port, or a free one with --port 0.`);
  });
  terminal.out(`${server.url}\n`);
  return 0;
}
