import { setTimeout } from "node:timers/promises";
import { execaNode } from "execa";
import type { Edit } from "../../examples/fault.ts";
import { editedFiles } from "./edit.ts";

interface BrokenServer {
  url: string;
  close(): Promise<void>;
}

/** What the child process is asked to serve. */
export interface ServeRequest {
  /** TypeScript to load in place of a file, by the file's URL. */
  sources: Record<string, string>;
  examples: string[];
}

const ROOT = new URL("../../", import.meta.url);
/** A child that takes longer than these to start or to stop its server is stuck. */
const START_MS = 60_000;
const STOP_MS = 300;

type Child = ReturnType<typeof startChild>;
/** Starting a process costs far more than trying a fault, so one that ends unharmed is used again. */
const idle: Child[] = [];

/** Starts the TypeScript twin with `edits` made to its code, in another process: some faults crash. */
export async function startBrokenServer(
  edits: readonly Edit[],
  examples: string[],
): Promise<BrokenServer> {
  const sources = Object.fromEntries(
    [...editedFiles(edits)].map(([file, text]) => [new URL(file, ROOT).href, text]),
  );
  const child = idle.pop() ?? startChild();
  const url = await child.ask({ sources, examples }, START_MS);
  if (typeof url !== "string") {
    const stderr = await child.end();
    const cause = /^\w*Error\b.*/m.exec(stderr)?.[0] ?? (stderr || "It never finished loading.");
    throw new Error(`With its edits made, the server does not start. ${cause}`);
  }
  return {
    url,
    async close() {
      if (await child.ask("stop", STOP_MS)) idle.push(child);
      else await child.end();
    },
  };
}

/** Call this after the last server has closed. */
export async function endIdleProcesses(): Promise<void> {
  await Promise.all(idle.splice(0).map((child) => child.end()));
}

function startChild() {
  const child = execaNode(new URL("./broken-server-main.ts", import.meta.url), {
    nodeOptions: ["--disable-warning=ExperimentalWarning"],
    stdout: "ignore",
    killSignal: "SIGKILL",
    reject: false,
  });
  return {
    /** The child's answer, or nothing if it has died or takes longer than `ms`. */
    ask(request: ServeRequest | "stop", ms: number): Promise<unknown> {
      const answer = Promise.all([child.getOneMessage(), child.sendMessage(request)]).then(
        ([message]) => message,
        () => undefined,
      );
      return Promise.race([answer, setTimeout(ms, undefined, { ref: false })]);
    },
    /** Gives what it wrote to standard error. */
    async end(): Promise<string> {
      child.kill();
      return (await child).stderr;
    },
  };
}
