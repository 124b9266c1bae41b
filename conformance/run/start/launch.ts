import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { stripVTControlCharacters } from "node:util";
import { InputError } from "../../text/input-error.ts";
import { running } from "./running.ts";
import { endTree, MARK, startWatchdog } from "./tree.ts";

export const DEFAULT_START_TIMEOUT_MS = 30_000;
const KEPT_CHARACTERS = 16_000;
const SHOWN_LINES = 40;

export interface Launched {
  child: ChildProcessWithoutNullStreams;
  stop(): Promise<void>;
  /** Words for how the command ended, or nothing while it lives. */
  exitDescription(): string | undefined;
  /** One that exits with 0 may have handed over, as `server &` and `docker compose up -d` do. */
  failed(): boolean;
  output(): string;
}

/** Starts a shell command whose whole process tree can be ended. `shown` streams go into `output`. */
export function launch(
  command: string,
  cwd: string | undefined,
  shown: readonly ("stdout" | "stderr")[],
  env: Record<string, string> = {},
): Launched {
  const mark = crypto.randomUUID();
  const child = spawn(command, {
    cwd,
    shell: true,
    detached: process.platform !== "win32",
    // Standard input stays open, since some dev servers quit when it closes.
    stdio: "pipe",
    env: { ...process.env, ...env, [MARK]: mark },
  });
  child.on("error", () => {});
  if (child.pid === undefined) throw new InputError("The shell could not be started.");

  let printed = "";
  for (const name of shown) {
    child[name].setEncoding("utf8").on("data", (text: string) => {
      printed = (printed + text).slice(-KEPT_CHARACTERS);
    });
  }

  const tree = { leader: child.pid, mark };
  const cancelWatchdog = startWatchdog(tree);
  const stop = async (): Promise<void> => {
    await endTree(tree);
    cancelWatchdog();
    for (const stream of child.stdio) stream?.destroy();
    running.delete(stop);
  };
  running.add(stop);

  return {
    child,
    stop,
    exitDescription() {
      if (child.signalCode) return `was killed by ${child.signalCode}`;
      return child.exitCode === null ? undefined : `exited with status ${child.exitCode}`;
    },
    failed: () => !!(child.signalCode || child.exitCode),
    output() {
      const text = stripVTControlCharacters(printed).trimEnd();
      const lines = text.split(/\r?\n/).slice(-SHOWN_LINES);
      return text
        ? `It printed:\n${lines.map((line) => `  | ${line}`).join("\n")}`
        : "It printed nothing.";
    },
  };
}
