import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { listChecks, runSuite } from "../../conformance/index.ts";
import { runGoTool } from "../../proof/go/toolchain.ts";
import { onFreePort } from "../../proof/matrix/launch.ts";
import { inWorkspace } from "../../proof/workspace/workspace.ts";
import { hasGo } from "../../reference-impl/testing/go.ts";
import { portingDownloads } from "../porting/downloads.ts";
import { ROOT } from "../testing/build.ts";

const STARTER = ["execution-order", "response-time", "terminate-early"];
const downloads = portingDownloads(ROOT);

async function unpassed(command, only) {
  const { checks } = await runSuite({ ...(await onFreePort(command)), only, timeout: 30_000 });
  expect(new Set(checks.map(({ example }) => example))).toEqual(new Set(only));
  return checks.filter(({ status }) => status !== "passed").map(({ id }) => id);
}

test("the Express starter passes, and the page's further example differs as it says", async () => {
  const files = {
    ...downloads["express.tgz"],
    "examples/query-params.mjs": readFileSync(join(ROOT, "site/snippets/porting/query-params.mjs")),
    "examples/.DS_Store": "What a file manager leaves behind.",
  };
  await inWorkspace(files, async (folder) => {
    symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
    const command = [process.execPath, join(folder, "server.mjs")];
    expect(await unpassed(command, [...STARTER, "query-params"])).toEqual([
      "query-params/first-value-wins",
      "query-params/bad-pair-ignored",
    ]);
  });
});

test.skipIf(!hasGo)("the net/http starter passes", async () => {
  await inWorkspace(downloads["net-http.tgz"], async (cwd) => {
    expect(await runGoTool("go", ["build", "-o", "host"], { cwd })).toMatchObject({ ok: true });
    expect(await unpassed([join(cwd, "host")], STARTER)).toEqual([]);
  });
});

test("the download holds both programs of every core example", async () => {
  const core = await listChecks({ only: ["core"] });
  const wanted = core.flatMap(({ example }) =>
    ["main.go", "app.ts"].map((name) => `core-examples/${example}/${name}`),
  );
  const programs = Object.keys(downloads["core-examples.tgz"]).filter((name) =>
    /\/(main\.go|app\.ts)$/.test(name),
  );
  expect(programs.sort()).toEqual([...new Set(wanted)].sort());
});
