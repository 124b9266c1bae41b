import { setTimeout as sleep } from "node:timers/promises";
import { openSocket } from "../../send/socket.ts";
import type { Target } from "../../send/target.ts";
import { checkAlive } from "../../send/wire/liveness.ts";
import { InputError } from "../../text/input-error.ts";
import { DEFAULT_START_TIMEOUT_MS, type Launched, launch } from "./launch.ts";

/** Does `work` while the server of a shell command runs. The notes say if it crashed, or lives on. */
export async function withServer<T>(
  command: string,
  target: Target,
  timeoutMs: number | undefined,
  work: () => Promise<T>,
  folder?: string,
): Promise<{ result: T; notes: string[] }> {
  const { stop } = await startServer(command, target, timeoutMs, folder);
  const result = await work().catch(async (error) => rethrow(error, await stop()));
  return { result, notes: await stop() };
}

/**
 * Runs a shell command, and waits until the target answers HTTP. `stop` ends the command's processes,
 * and says if the server had died, or lives on.
 */
export async function startServer(
  command: string,
  target: Target,
  timeoutMs = DEFAULT_START_TIMEOUT_MS,
  folder?: string,
): Promise<{ stop(): Promise<string[]> }> {
  if (command.trim() === "") throw new InputError('--start needs a command, such as "npm start".');
  if (await isPortInUse(target)) {
    throw new InputError(
      `Something already listens at ${target.origin}, and would be tested in place of the --start command. Stop it, or leave --start out.`,
    );
  }

  const launched = launch(command, folder, ["stdout", "stderr"]);
  const finish = async (answered: boolean): Promise<string[]> => {
    const crash = answered && (await describeCrash(launched, target));
    await launched.stop();
    const leftRunning =
      (await isPortInUse(target)) &&
      `The server at ${target.origin} was left running, since the --start command handed it to another program. Stop it yourself.`;
    return [crash, leftRunning].filter((note) => typeof note === "string");
  };
  await awaitAnswer(launched, target, timeoutMs).catch(async (error) =>
    rethrow(error, await finish(false)),
  );
  return { stop: () => finish(true) };
}

function rethrow(error: unknown, notes: string[]): never {
  throw error instanceof InputError ? new InputError([error.message, ...notes].join("\n")) : error;
}

async function awaitAnswer(launched: Launched, target: Target, timeoutMs: number): Promise<void> {
  const { exitDescription, output } = launched;
  for (const until = Date.now() + timeoutMs; Date.now() < until; await sleep(40)) {
    const noAnswer = await checkAlive({
      ...target,
      timeoutMs: Math.max(1, Math.min(target.timeoutMs, until - Date.now())),
    });
    // Waiting cures neither a bad certificate nor bad HTTP, and the run explains both.
    if (!noAnswer || /^(tls|protocol|garbage)$/.test(noAnswer.kind)) return;
    if (!launched.failed()) continue;
    await sleep(50);
    throw new InputError(
      `The --start command ${exitDescription()} before ${target.origin} answered. ${output()}`,
    );
  }
  const ended = exitDescription() ? `The command ${exitDescription()}. ` : "";
  throw new InputError(
    `${target.origin} did not answer within ${timeoutMs} ms of --start (--start-timeout). Is that the right port? ${ended}${output()}`,
  );
}

async function describeCrash(
  { exitDescription, failed, output }: Launched,
  target: Target,
): Promise<string | false> {
  if (!failed()) {
    if (!(await checkAlive(target, []))) return false;
    // A dying process closes its sockets a moment before we hear of its end.
    await sleep(200);
  }
  return !!exitDescription() && `The --start command ${exitDescription()}. ${output()}`;
}

function isPortInUse(target: Target): Promise<boolean> {
  return openSocket({ ...target, insecure: true }).then(
    (socket) => !!socket.destroy(),
    (error: NodeJS.ErrnoException) => error.code?.startsWith("ERR_SSL") ?? false,
  );
}
