import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pretty } from "../../conformance/report/reporters/pretty.ts";
import { serveProgram } from "../workspace/server.ts";
import { runDocs } from "./run-docs.ts";

// Each page shows one form that a public manual uses.

const forms = join(import.meta.dirname, "fixtures/forms");
const rows = ["forms", "tutorials"].flatMap((name) => {
  const listed = JSON.parse(readFileSync(join(forms, "..", name, "expected.json"), "utf8"));
  return listed.map((row) => ({ ...row, file: `../${name}/${row.file}` }));
});

/** The shop remembers, so each page gets its own. */
async function againstFreshShop(file, args = []) {
  const { url, stop } = await serveProgram([process.execPath, join(forms, "shop.mjs")]);
  try {
    const report = await runDocs(url, forms, file, ["--allow-writes", ...args]);
    return { report, seen: await (await fetch(`${url}/seen`)).json() };
  } finally {
    await stop();
  }
}

test.concurrent.each(rows)("$file: $right", async (row) => {
  const { file, args, right, sends, sendsNothing, says, ...summary } = row;
  const { report, seen } = await againstFreshShop(file, args);
  expect(report.summary).toMatchObject(summary);
  if (sends) expect(seen).toContain(sends);
  if (sendsNothing) expect(seen).toEqual([]);
  if (says) expect(pretty(report)).toContain(says);
});

test("the DELETE for another service never reaches the shop", async () => {
  const { seen } = await againstFreshShop("../tutorials/second-host.md");
  expect(seen).toEqual(["GET /ping", "GET /motto"]);
});

test("keys that are data get --ignore suggested", async () => {
  const { report } = await againstFreshShop("shape-data-keys.md", ["--match", "shape"]);
  expect(report.checks[0].failure.hint).toContain("--ignore body.stock");
});

test("a run on nothing but an unread format is not green", async () => {
  expect((await againstFreshShop("rst-file.rst")).report.exitStatus).toBe(2);
});
