import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { cli, folder, freePort, page, serve, spawnCli } from "../../cli/testing/process.ts";
import { runDocs } from "../../index.ts";

// It starts late, has a child in a session of its own, and both ignore SIGTERM if asked to.
const SERVER = `
import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
const [port, stubborn] = process.argv.slice(2);
if (stubborn) process.on("SIGTERM", () => {});
const child = spawn("sleep", ["120"], { detached: !!stubborn, stdio: "ignore" });
writeFileSync("pids", process.pid + " " + child.pid);
setTimeout(() => createServer((req, res) => {
  if (req.url === "/crash") { console.error("\\x1b[31mout of towels"); process.exit(7); }
  if (req.url === "/hang") writeFileSync("hanging", "");
  else res.end(req.url === "/wrong" ? "no" : "ok");
}).listen(port, "127.0.0.1"), 50);
`;

function alive(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

async function project(paths, suffix, whenFinished) {
  const cwd = folder({ "server.mjs": SERVER, "api.md": page(...paths) }, whenFinished);
  const port = await freePort();
  const url = `127.0.0.1:${port}`;
  const start = `cd "${cwd}" && "${process.execPath}" server.mjs ${port} ${suffix}`;
  return {
    cwd,
    args: ["docs", url, "api.md", "--timeout", "50000", "--start", start],
    run: () => runDocs({ url, cwd, files: ["api.md"], timeout: 50_000, start }),
    survivors: () => readFileSync(join(cwd, "pids"), "utf8").split(" ").filter(alive),
  };
}

const eventually = (assertion) => vi.waitFor(assertion, { timeout: 40_000 });

describe.skipIf(process.platform !== "linux").concurrent("the whole process tree ends", () => {
  test.for([
    ["when it ignores SIGTERM, and a child has left its group", "/", "stubborn", 0],
    ["after a pass", "/", "", 0],
    ["after a failure", "/wrong", "", 1],
    ["when the command put the server in the background", "/", "&", 0],
  ])("%s", async ([, path, suffix, exitStatus], { onTestFinished }) => {
    const { run, survivors } = await project([path], suffix, onTestFinished);
    const report = await run();
    expect([report.exitStatus, survivors()]).toEqual([exitStatus, []]);
    expect(report.notes.join()).not.toContain("--start");
  });

  test.for([
    ["SIGINT", 130],
    ["SIGKILL", undefined],
  ])("when the kit gets %s", async ([signal, expected], { onTestFinished }) => {
    const { cwd, args, survivors } = await project(["/hang"], "", onTestFinished);
    const child = spawnCli(args, { cwd }, onTestFinished);
    await eventually(() => expect(existsSync(join(cwd, "hanging"))).toBe(true));
    expect(survivors()).toHaveLength(2);
    child.kill(signal);
    const { exitCode, stdout, stderr } = await child;
    expect([exitCode, stdout, stderr]).toEqual([expected, "", ""]);
    await eventually(() => expect(survivors()).toEqual([]));
  });
});

test("a launcher that hands over is waited for, and its server is said to be left running", async () => {
  const cwd = folder({ "api.md": page("/") });
  const port = await freePort();
  const running = runDocs({
    url: `127.0.0.1:${port}`,
    cwd,
    files: ["api.md"],
    start: `echo $$ > "${cwd}/pid"`,
  });
  await eventually(() =>
    expect(alive(Number(/\d+/.exec(readFileSync(join(cwd, "pid"), "utf8"))[0]))).toBe(false),
  );
  // Long enough for the kit to find nothing listening after the command's end.
  await sleep(100);
  const server = createServer((_, res) => res.end("ok")).listen(port, "127.0.0.1");
  const report = await running.finally(() => server.close());
  expect(report.exitStatus).toBe(0);
  expect(report.notes.filter((note) => note.includes("--start"))).toEqual([
    expect.stringContaining("was left running"),
  ]);
});

test("a command that dies at once has its output shown, without credentials", async () => {
  const start = "echo no database for hunter2; exit 3";
  const { status, stderr } = await cli([
    `:${await freePort()}`,
    "--start",
    start,
    "-H",
    "X-Token: hunter2",
  ]);
  expect(status).toBe(2);
  expect(stderr).toMatch(
    /exited with status 3 before .* answered\. It printed:\n {2}\| no database for \[redacted\]$/,
  );
});

test("a server that dies during the run fails it, and has its output shown", async () => {
  const { cwd, args } = await project(["/", "/crash", "/after"], "");
  const { status, stdout } = await cli(args, { cwd });
  expect(status).toBe(1);
  expect(stdout).toContain("1 passed, 1 failed, 1 skipped");
  expect(stdout).toContain("exited with status 7. It printed:\n  | out of towels");
});

test.each([
  ["sleep 120", "Is that the right port? It printed nothing."],
  ["echo done", "The command exited with status 0. It printed:\n  | done"],
])("%j, which never listens, is given up", async (command, words) => {
  const { status, stderr } = await cli([
    `:${await freePort()}`,
    "--start",
    command,
    "--start-timeout",
    "200",
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("did not answer within 200 ms")]);
  expect(stderr).toContain(words);
});

test("a server that was there before is not tested in the command's place", async () => {
  const { status, stderr } = await cli([
    await serve((_, res) => res.end()),
    "--start",
    "sleep 120",
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("Something already listens")]);
});
