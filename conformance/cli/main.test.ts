import { once } from "node:events";
import { execa } from "execa";
import { describe, expect, onTestFinished, test } from "vitest";
import { startBrokenServer } from "../../proof/faults/broken-server.ts";
import { loadManual } from "../suite/manual/load.ts";
import { hostExamples } from "../suite/reference/host.ts";
import { cli, freePort, MAIN, serve, spawnCli } from "./testing/process.ts";

const GUARD = ["--only", "terminate-early"];

async function openGuard() {
  const edit = {
    file: "examples/terminate-early/app.ts",
    find: '!== "a-secret"',
    replace: '=== "never"',
  };
  const server = await startBrokenServer([edit], ["terminate-early"]);
  onTestFinished(() => server.close());
  return server.url;
}

test("with no arguments, the reference passes every check of the manual", async () => {
  const {
    exitCode: status,
    stdout,
    stderr,
  } = await spawnCli(["--reporter", "json", "--strict", "--timeout", "20000"]);
  const report = JSON.parse(stdout);
  expect(report.checks.filter((check) => check.status === "failed")).toEqual([]);
  expect(report).toMatchObject({ schemaVersion: 1, mode: "suite", target: { name: "reference" } });
  expect(new Set(report.checks.map(({ id }) => id))).toEqual(
    new Set(loadManual().checks.map(({ id }) => id)),
  );
  expect([status, stderr]).toEqual([0, ""]);
});

test("a failure shows the promise, its place, both sides and a curl command that repeats it", async () => {
  const { status, stdout } = await cli(["suite", await openGuard(), ...GUARD]);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /✗ MUST terminate-early\/\S+\n {2}Promise {2}\w.*\n {2}Source {3}site\/content\/docs\/middleware\.mdx:\d+\n/,
  );
  expect(stdout).toContain("expected 403\n      actual   200");
  expect(stdout).toContain('expected "You shall not pass!"');
  expect(stdout).not.toContain("\x1b");
  const [, curl] = /Repeat +(curl .*)/.exec(stdout);
  expect((await execa(`${curl} -s --noproxy '*'`, { shell: true })).stdout).toMatch(
    /^HTTP\/1.1 200.*X-Vault: open/s,
  );
});

test("a server that lacks a core example exits with 1, and is told how to go on", async () => {
  const host = await hostExamples("localhost:0", ["terminate-early"]);
  onTestFinished(() => host.close(0));
  const all = await cli([host.url]);
  expect(all.status).toBe(1);
  expect(all.stdout).toMatch(/does not host \d+ core examples.*--only/);
  expect((await cli([host.url, ...GUARD])).status).toBe(0);
  expect((await cli([host.url, "--only", "recipes"])).status).toBe(2);
});

test("an ordinary app gets the probe, and the report says so", async () => {
  const url = await serve((req, res) =>
    res.writeHead(req.url === "/" ? 200 : 404, { "Content-Length": 2 }).end("ok"),
  );
  const { status, stdout } = await cli([url.replace("http://127.0.0.1", "")]);
  expect(stdout).toMatch(/^Probe of http:\/\/localhost:\d+/);
  expect(stdout).toContain("this was the probe, not the suite");
  expect(status).toBe(0);
  expect((await cli(["suite", url])).stderr).toMatch(
    /does not host the examples.*conformance probe/,
  );
});

test("serve prints a URL at which the examples are hosted", async () => {
  const child = spawnCli(["serve", "--port", "0"]);
  const url = String(await once(child.stdout, "data")).trim();
  expect((await cli([url, ...GUARD])).stdout).toContain(`Suite against reference`);
  const again = await cli(["serve", "--port", new URL(url).port]);
  expect([again.status, again.stderr]).toEqual([2, expect.stringContaining("the port is in use")]);
});

test("list gives one line for each check", async () => {
  const { stdout } = await cli(["list", ...GUARD]);
  const ids = loadManual()
    .checks.filter(({ example }) => example === "terminate-early")
    .map(({ id }) => id);
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => line.split(" ")[0]),
  ).toEqual(ids);
});

describe("what cannot be tested gets one line and exit status 2", () => {
  async function expectOneLine(args, words) {
    const { status, stdout, stderr } = await cli(args);
    expect(stderr).toMatch(/^.+$/);
    expect(stderr).toContain(words);
    expect([status, stdout]).toEqual([2, ""]);
  }

  test("a mistyped flag, on the process's standard error", async () => {
    expect(await spawnCli(["--stirct"], { stripFinalNewline: false })).toMatchObject({
      exitCode: 2,
      stdout: "",
      stderr: "conformance: There is no flag --stirct. Did you mean --strict?\n",
    });
  });
  test("no URL", () => expectOneLine(["docs", "README.md"], "needs the server's URL"));
  test("no files", () => expectOneLine(["docs", ":1"], "Name the files"));
  test.skipIf(process.platform !== "linux")("a full disk behind standard output", async () => {
    const command = `'${process.execPath}' '${MAIN}' --version > /dev/full`;
    expect(await execa(command, { shell: true, reject: false })).toMatchObject({
      exitCode: 2,
      stderr: "conformance: Cannot write to standard output: the disk is full.",
    });
  });
  test("a filter that matches nothing", () =>
    expectOneLine(["--only", "terminate-erly"], "Did you mean terminate-early?"));
  test("a refused connection", async () =>
    expectOneLine([`127.0.0.1:${await freePort()}`], "Nothing is listening"));
  test("a silent server", async () =>
    expectOneLine([await serve(() => {}), "--timeout", "200"], "within 200 ms"));
});

test.skipIf(process.platform !== "linux")(
  "colour is for a terminal, and never with NO_COLOR",
  async () => {
    const url = await serve((_, res) => res.end("ok"));
    const command = `'${process.execPath}' '${MAIN}' probe ${url} --only framing`;
    const [coloured, plain] = await Promise.all(
      [undefined, "1"].map((NO_COLOR) =>
        execa("script", ["-qec", command, "/dev/null"], {
          env: { TERM: "xterm", NO_COLOR },
          reject: false,
        }),
      ),
    );
    expect(coloured.stdout).toContain("\x1b[32m✓");
    expect(plain.stdout).toContain("  ✓ framing/");
  },
);
