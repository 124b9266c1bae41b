import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { folder } from "../../conformance/cli/testing/process.ts";
import { runProbe } from "../../conformance/index.ts";
import { endIdleProcesses, startBrokenServer } from "../faults/broken-server.ts";
import { moduleFiles } from "../go/module.ts";
import { hasVox } from "../go/testing/vox.ts";
import { runGoTool } from "../go/toolchain.ts";
import { voxAt } from "../go/vox.ts";
import { onFreePort } from "../matrix/launch.ts";
import { readFolder, writeFiles } from "../workspace/workspace.ts";

// Each app is probed with the settings file that the sign-in page shows for it.

const ROOT = join(import.meta.dirname, "../..");
const READ = "users/answer-stays-private@GET:";
const WRITE = "users/write-changes-nothing@";

beforeEach(() => {
  vi.stubEnv("ALICE_PASSWORD", "wonder&land 17").stubEnv("BOB_PASSWORD", "builder-2026");
  vi.stubEnv("ADA_PASSWORD", "not-a-secret").stubEnv("RITA_PASSWORD", "not-a-secret");
  vi.stubEnv("PYTHONDONTWRITEBYTECODE", "1").stubEnv("TMPDIR", folder());
});

/** The checks that fail, once it is certain that no check with a second user was skipped in vain. */
async function failures(name, server) {
  const file = readFileSync(join(ROOT, `site/snippets/settings/${name}.yaml`), "utf8");
  const config = join(folder({ "a.yaml": file.replace(/^start:.*\n/m, "") }), "a.yaml");
  const report = await runProbe({ config, timeout: 30_000, startTimeout: 120_000, ...server });
  const failed = report.checks.filter(({ status }) => status === "failed").map(({ id }) => id);
  expect(report.conclusion).not.toContain("private route");
  expect(report.exitStatus).toBe(failed.length > 0 ? 1 : 0);
  return failed;
}

const app = (file) => join(import.meta.dirname, "apps", file);
const pythonHas = async (modules) =>
  !(await execa("python3", ["-c", `import ${modules}`], { reject: false })).failed;

describe.for([
  {
    name: "express",
    command: [process.execPath, app("express.mjs")],
    read: [`${READ}/notes/1`],
    write: [`${WRITE}DELETE:/notes/1`],
  },
  {
    name: "django",
    isMissing: !(await pythonHas("django")),
    command: ["python3", app("django_app.py")],
    read: [`${READ}/admin/shop/order/`, `${READ}/admin/shop/order/1/change/`],
    write: [`${WRITE}POST:/admin/shop/order/1/change/`],
  },
  {
    name: "fastapi",
    isMissing: !(await pythonHas("fastapi, uvicorn, python_multipart")),
    command: ["python3", app("fastapi_app.py")],
    read: [`${READ}/orders/{order_id}`],
    write: [`${WRITE}DELETE:/orders/{order_id}`],
  },
])("$name", ({ name, isMissing, command, ...expected }) => {
  test.skipIf(isMissing).for(["none", "read", "write"])("with the mistake: %s", async (mistake) => {
    vi.stubEnv("MISTAKE", mistake);
    expect(await failures(name, await onFreePort(command))).toEqual(expected[mistake] ?? []);
  });
});

describe("the admin recipe, where the mistake is to check a permission on the wrong model", () => {
  const LEAKS = [`${READ}/admin/users`, `${READ}/admin/users/1`];

  test("on the TypeScript twin", async () => {
    onTestFinished(endIdleProcesses);
    const mistake = {
      file: "examples/admin/accounts.ts",
      find: "verb: Verb): boolean {",
      replace: 'verb: Verb): boolean { model = { ...model, slug: "posts" };',
    };
    const found = [];
    for (const edits of [[], [mistake]]) {
      const { url, close } = await startBrokenServer(edits, ["admin"]);
      const headers = { "X-Conformance-Example": "admin" };
      found.push(await failures("admin", { url, headers }).finally(close));
    }
    expect(found).toEqual([[], LEAKS]);
  });

  test("on Vox", async ({ skip }) => {
    skip(!(await hasVox()));
    const cwd = folder();
    const files = readFolder(join(ROOT, "examples/admin"));
    writeFiles(cwd, {
      ...files,
      ...moduleFiles(voxAt().folder),
      "main.go": files["main.go"].replace('Run("localhost:3000")', "Run(testAddress)"),
      "accounts.go": files["accounts.go"].replace(
        "u.holds(model.Slug +",
        "u.holds(slugOf(model) +",
      ),
      "mistake.go": `package main
        import "os"
        var testAddress = "127.0.0.1:" + os.Getenv("PORT")
        func slugOf(model *Model) string {
          if os.Getenv("MISTAKE") != "" { return "posts" }
          return model.Slug
        }`,
    });
    const build = await runGoTool("go", ["build", "-trimpath", "-o", "admin", "."], { cwd });
    expect(build).toMatchObject({ ok: true });
    expect(await failures("admin", await onFreePort([join(cwd, "admin")]))).toEqual([]);
    vi.stubEnv("MISTAKE", "read");
    expect(await failures("admin", await onFreePort([join(cwd, "admin")]))).toEqual(LEAKS);
  });
});
