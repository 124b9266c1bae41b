import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { execa } from "execa";
import { runGoTool } from "../../proof/go/toolchain.ts";
import { type Files, writeFiles } from "../../proof/workspace/workspace.ts";
import { downloadFiles } from "./files.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TWIN = pathToFileURL(join(ROOT, "reference-impl/index.ts")).href;

export type Language = "Go" | "TypeScript";

export interface RunningAdmin extends AsyncDisposable {
  /** With the prefix. */
  url: string;
  pid: number;
  /** Sends the signal, and gives the exit code. */
  stop(signal: NodeJS.Signals): Promise<number | undefined>;
}

/** Puts the download in a folder, for the tests and the benchmark, and gives its command. */
export async function installAdmin(
  language: Language,
  folder: string,
  edit: (files: Files) => Files = (files) => files,
): Promise<string[]> {
  if (language === "TypeScript") {
    const files = Object.entries(edit(downloadFiles(ROOT).typescript));
    const linked = files.map(([name, text]) => [
      name,
      text.replace("vox-conformance/reference", TWIN),
    ]);
    writeFiles(folder, Object.fromEntries(linked));
    return [process.execPath, "--disable-warning=ExperimentalWarning", join(folder, "app.ts")];
  }
  writeFiles(folder, edit(downloadFiles(ROOT).go));
  // As on a reader's machine, Go may not complete go.mod or go.sum.
  const build = ["build", "-mod=readonly", "-o", "admin", "."];
  const { ok, stderr } = await runGoTool("go", build, { cwd: folder });
  if (!ok) throw new Error(stderr);
  return [join(folder, "admin")];
}

/** Starts it on a free port. Disposing of it sends SIGKILL. */
export async function startAdmin(
  [program = "", ...args]: string[],
  database: string,
): Promise<RunningAdmin> {
  const env = { ADMIN_ADDRESS: "127.0.0.1:0", ADMIN_DATABASE: database };
  const child = execa(program, args, { env, buffer: { stdout: false }, reject: false });
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.once("data", (text) => resolve(String(text).split("\n")[0] ?? ""));
    child.then(({ stderr }) => reject(new Error(stderr)));
  });
  const stop = async (signal: NodeJS.Signals): Promise<number | undefined> => {
    child.kill(signal);
    return (await child).exitCode;
  };
  return {
    url,
    pid: child.pid ?? 0,
    stop,
    async [Symbol.asyncDispose]() {
      await stop("SIGKILL");
    },
  };
}
