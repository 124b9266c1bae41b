import { execa, execaSync } from "execa";

export interface ToolRun {
  ok: boolean;
  stdout: string;
  stderr: string;
}

export interface ToolOptions {
  cwd: string;
  /** Lets Go fetch modules as the user has set it up to. Otherwise it has only its cache. */
  download?: boolean;
}

export function isGoInstalled(): boolean {
  return !execaSync("go", ["version"], { reject: false }).failed;
}

/** The variables that every Go command here runs with. */
export function goEnvironment(download = false): Record<string, string> {
  return {
    // Go may complete go.mod and write go.sum, since it only ever works on copies.
    // -trimpath lets the build cache serve a copy in a new folder.
    GOFLAGS: "-mod=mod -buildvcs=false -trimpath",
    GOWORK: "off",
    // With the proxy off, Go would still call the checksum database for a module in its cache.
    ...(!download && { GOPROXY: "off", GONOPROXY: "none", GOSUMDB: "off" }),
  };
}

export async function runGoTool(
  tool: "go" | "gofmt",
  args: readonly string[],
  { cwd, download = false }: ToolOptions,
): Promise<ToolRun> {
  const env = goEnvironment(download);
  const run = await execa(tool, args, { cwd, env, reject: false, stripFinalNewline: false });
  return { ok: !run.failed, stdout: run.stdout, stderr: run.stderr || (run.originalMessage ?? "") };
}
