import { spawn, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

/** Marks every process that a command starts, even one that leaves its group and its parent. */
export const MARK = "VOX_CONFORMANCE_RUN";

const GRACE_MS = 2000;

/** A command's shell, which leads a process group of its own, and all that descends from it. */
export interface Tree {
  leader: number;
  mark: string;
}

interface Entry {
  pid: number;
  parent: number;
  group: number;
  marked: boolean;
}

/** Asks every process of the tree to end, and after two seconds makes it. */
export async function endTree(tree: Tree): Promise<void> {
  if (process.platform === "win32") {
    spawnSync("taskkill", ["/pid", String(tree.leader), "/T", "/F"], { stdio: "ignore" });
    return;
  }
  let members = membersOf(tree);
  for (const signal of ["SIGTERM", "SIGKILL"] as const) {
    for (const pid of members) signalProcess(pid, signal);
    for (const until = Date.now() + GRACE_MS; members.length > 0 && Date.now() < until; ) {
      await sleep(20);
      members = membersOf(tree, members);
    }
  }
}

/** The living processes of the tree. `known` are members whose parents may have died since. */
function membersOf({ leader, mark }: Tree, known: readonly number[] = []): number[] {
  const table = process.platform === "linux" ? readProc(mark) : readPs();
  const members = new Set(
    table
      .filter(({ pid, group, marked }) => marked || group === leader || known.includes(pid))
      .map(({ pid }) => pid),
  );
  for (const member of members) {
    for (const { pid, parent } of table) if (parent === member) members.add(pid);
  }
  return [...members];
}

/** Ends the group even if the kit is killed outright: its pipe to this shell then closes. */
export function startWatchdog({ leader }: Tree): () => void {
  if (process.platform === "win32") return () => {};
  const guard = spawn("sh", ["-c", `read line; kill -KILL -${leader}`], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  guard.on("error", () => {});
  return () => guard.kill("SIGKILL");
}

function signalProcess(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // It ended by itself.
  }
}

function readProc(mark: string): Entry[] {
  const read = (pid: string, file: string): string => {
    try {
      return readFileSync(`/proc/${pid}/${file}`, "latin1");
    } catch {
      return "";
    }
  };
  return readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      const stat = read(pid, "stat");
      const [state, parent, group] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
      if (!state || state === "Z") return [];
      const marked = read(pid, "environ").includes(`${MARK}=${mark}`);
      return [{ pid: Number(pid), parent: Number(parent), group: Number(group), marked }];
    });
}

function readPs(): Entry[] {
  const { stdout } = spawnSync("ps", ["-A", "-o", "pid=,ppid=,pgid=,stat="], { encoding: "utf8" });
  return (stdout ?? "").split("\n").flatMap((line) => {
    const [pid, parent, group, state] = line.trim().split(/\s+/);
    if (!state || state.startsWith("Z")) return [];
    return [{ pid: Number(pid), parent: Number(parent), group: Number(group), marked: false }];
  });
}
