import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder } from "../../conformance/cli/testing/process.ts";
import { loadManual } from "../../conformance/suite/manual/load.ts";
import { writeFiles } from "../workspace/workspace.ts";
import { Fingerprints } from "./fingerprint.ts";
import { runMatrix } from "./matrix.ts";

/** Hosts one example with a guard that refuses everyone, in words that change with each run. */
const SULKY = `
import { createServer } from "node:http";
const about = { name: "sulky", version: "1", examples: ["terminate-early"] };
createServer((req, res) => {
  if (req.url.startsWith("/.well-known/")) res.end(JSON.stringify(about));
  else res.writeHead(403).end("Not for " + Math.random() + "ms");
}).listen(process.env.PORT, "127.0.0.1");
`;
const ABSENT = `export const build = async () => ({ unavailable: "Its parts cannot be had." });`;

const { checks } = loadManual();

function project(files) {
  const root = folder({ "package.json": '{"type": "module"}' });
  const [targets, results] = [join(root, "targets"), join(root, "results")];
  writeFiles(targets, files);
  async function matrix(options = {}) {
    const lines = [];
    const say = (line) => lines.push(line);
    const fingerprints = new Fingerprints(root);
    const ok = await runMatrix({
      names: [],
      targets,
      results,
      checks,
      fingerprints,
      say,
      ...options,
    });
    return { ok, said: lines.join("\n") };
  }
  return { matrix, root, results };
}

test("a result is written, stays as it is on a rerun, and is then held to", async () => {
  const { matrix, results } = project({ "sulky/main.ts": SULKY, "absent/build.ts": ABSENT });
  const file = join(results, "sulky.json");

  const first = await matrix();
  expect(first.ok).toBe(true);
  expect(first.said).toContain(
    "absent: not measured. Its parts cannot be had.\n  It has no result",
  );
  expect(readdirSync(results)).toEqual(["sulky.json"]);
  const written = readFileSync(file, "utf8");
  expect(written).toMatch(/"actual": "Not for 0\.\d+ms"/);
  expect(written).toContain("http://127.0.0.1:3000");

  await matrix();
  expect(readFileSync(file, "utf8")).toBe(written);

  expect(await matrix({ check: true, names: ["sulky"] })).toEqual({
    ok: true,
    said: expect.stringMatching(/^sulky: \d+ passed.*\n +Its committed verdicts hold\.$/),
  });

  const report = JSON.parse(written);
  report.checks.find(({ id }) => id === "terminate-early/valid-token-passes").status = "passed";
  report.checks.find(({ id }) => id === "terminate-early/wrong-token-refused").id = "old/check";
  writeFileSync(file, JSON.stringify(report));
  const { ok, said } = await matrix({ check: true, refresh: true, names: ["sulky"] });
  expect(ok).toBe(false);
  expect(said).toContain("terminate-early/valid-token-passes: passed (MUST) -> failed (MUST)");
  expect(said).toContain("terminate-early/wrong-token-refused: no result -> failed (MUST)");
  expect(said).toContain("old/check: failed (MUST) -> gone");
  expect(readFileSync(file, "utf8")).toBe(JSON.stringify(report));
});

test("--check fails on a target that has no result, without building it", async () => {
  const { matrix } = project({ "costly/build.ts": "export const build = () => { throw 1; };" });
  expect(await matrix({ check: true })).toEqual({
    ok: false,
    said: expect.stringContaining("costly: not run.\n  It has no result for any example."),
  });
});

test("--check holds a target that is not at hand to its fingerprints", async () => {
  const { matrix, root, results } = project({
    "vox-9/host.mjs": SULKY,
    "vox-9/build.ts": `export const build = async (scratch, download) => download
      ? { command: [process.execPath, new URL("host.mjs", import.meta.url).pathname], commit: "abc" }
      : { unavailable: "It is not cached." };`,
  });
  await matrix({ download: true });
  expect(JSON.parse(readFileSync(join(results, "vox-9.json"))).target.commit).toBe("abc");
  expect(await matrix({ check: true })).toEqual({
    ok: true,
    said: expect.stringContaining("only its fingerprints were compared. It is not cached."),
  });

  writeFiles(root, { "examples/terminate-early/main.go": "edited" });
  const stale = { ok: false, said: expect.stringContaining("missing for: terminate-early.\n") };
  expect(await matrix({ check: true, refresh: true })).toEqual(stale);

  // Where it can be run, its verdicts decide, and only --refresh writes the new fingerprints.
  expect((await matrix({ check: true, download: true })).ok).toBe(true);
  expect(await matrix({ check: true })).toEqual(stale);
  expect((await matrix({ check: true, download: true, refresh: true })).ok).toBe(true);
  expect((await matrix({ check: true })).ok).toBe(true);
});

test("--check fails on a download that fails, and on a result with no target", async () => {
  const { matrix, results } = project({ "absent/build.ts": ABSENT });
  const empty = '{"schemaVersion": 1, "target": {}, "checks": []}';
  writeFiles(results, { "absent.json": empty });
  expect((await matrix({ check: true, checks: [] })).ok).toBe(true);
  expect(await matrix({ check: true, checks: [], download: true })).toEqual({
    ok: false,
    said: expect.stringContaining("Its parts cannot be had."),
  });
  writeFiles(results, { "stray.json": empty });
  expect(await matrix({ check: true, checks: [] })).toEqual({
    ok: false,
    said: expect.stringContaining("stray: has a committed result, but there is no such target."),
  });
});

test("a target that was asked for by name must be measured", async () => {
  const { matrix } = project({ "absent/build.ts": ABSENT });
  expect((await matrix({ names: ["absent"] })).ok).toBe(false);
  await expect(matrix({ names: ["absnet"] })).rejects.toThrow("Did you mean absent?");
});

test("a target that dies gets no result, and its output is shown", async () => {
  const { matrix, results } = project({ "frail/main.ts": 'throw new Error("out of towels");' });
  expect(await matrix()).toEqual({ ok: false, said: expect.stringContaining("out of towels") });
  expect(existsSync(results)).toBe(false);
});

test("a result that is no report is named", async () => {
  const { matrix, results } = project({ "absent/build.ts": ABSENT });
  writeFiles(results, { "absent.json": "<<<<<<< HEAD" });
  expect(await matrix({ check: true })).toEqual({
    ok: false,
    said: expect.stringContaining("absent.json is not a report."),
  });
});
