import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { MAX_HEAD_BYTES } from "../../send/target.ts";
import { InputError } from "../../text/input-error.ts";
import { DEFAULT_START_TIMEOUT_MS, launch } from "./launch.ts";

interface CommandOptions {
  folder: string | undefined;
  timeoutMs: number | undefined;
  env: Record<string, string>;
}

/** Runs a sign-in command to its end, and gives its standard output. An error never shows that. */
export async function commandOutput(
  command: string,
  { folder, timeoutMs = DEFAULT_START_TIMEOUT_MS, env }: CommandOptions,
): Promise<string> {
  const { child, stop, failed, exitDescription, output } = launch(command, folder, ["stderr"], env);
  const finished = new AbortController();
  let printed = "";
  child.stdin.end();
  child.stdout.setEncoding("utf8").on("data", (text: string) => {
    if (printed.length <= MAX_HEAD_BYTES) printed += text;
  });
  try {
    await Promise.race([once(child, "close"), sleep(timeoutMs, 0, { signal: finished.signal })]);
    const ending = exitDescription() ?? `did not end within ${timeoutMs} ms (--start-timeout)`;
    if (failed() || child.exitCode === null)
      throw new InputError(`The command ${ending}. ${output()}`);
    if (printed.length > MAX_HEAD_BYTES) throw new InputError("The command printed over 64 KiB.");
    return printed;
  } finally {
    finished.abort();
    await stop();
  }
}
