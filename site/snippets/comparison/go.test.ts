import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { librariesIn, moduleFor } from "../../../proof/go/libraries.ts";
import { expectGoTestsToPass } from "../../../proof/go/testing/go-test.ts";
import { hasLibraries } from "../../../proof/go/testing/libraries.ts";
import { voxAt } from "../../../proof/go/vox.ts";
import { inWorkspace } from "../../../proof/workspace/workspace.ts";
import { buildPrograms } from "../../copy/testing/programs.ts";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const page = read("../../content/docs/comparison.mdx");
const FOLDERS = { "`net/http`": "net-http", chi: "chi", Gin: "gin", Echo: "echo" };
const sources = Object.fromEntries(
  Object.values(FOLDERS).map((folder) => [folder, read(`${folder}/main.go`)]),
);

/** A framework's cells in the tables under "Everyday calls". */
function everydayCalls(name) {
  const section = page.split(/^## /m).find((text) => text.startsWith("Everyday calls"));
  const rows = section.split("\n").filter((row) => row.startsWith(`| ${name}`));
  return rows.flatMap((row) => row.split("|").slice(2, -1));
}

test.for(Object.entries(FOLDERS))("the page has %s's calls from its program", ([name, folder]) => {
  const calls = everydayCalls(name).flatMap((cell) => /`(.+)`/.exec(cell)?.[1] ?? []);
  expect(calls).toHaveLength(4);
  for (const call of calls) expect(sources[folder]).toContain(call);
  for (const version of Object.values(librariesIn({ "main.go": sources[folder] }))) {
    expect(page).toContain(`${name} ${version.slice(1).split(".")[0]}`);
  }
});

describe.skipIf(!(await hasLibraries()))("Go's other routers", { timeout: 900_000 }, () => {
  test("run middleware in the order that the page gives", () =>
    expectGoTestsToPass({ "order_test.go": read("order_test.go") }));

  test("stop a route with the guard that the page shows, and answer as it says", () =>
    inWorkspace({}, async (cwd) => {
      const programs = Object.entries(sources).map(([name, text]) => [name, { "main.go": text }]);
      const module = moduleFor({ "all.go": Object.values(sources).join("\n") }, voxAt());
      const start = await buildPrograms(cwd, module, Object.fromEntries(programs));
      const headers = { "X-API-Token": "a-secret", "Content-Type": "application/json" };
      for (const [name, folder] of Object.entries(FOLDERS)) {
        await using server = await start(folder);
        const send = async (path, options) => {
          const response = await fetch(new URL(path, server.url), options);
          const cookie = response.headers.get("Set-Cookie");
          return { status: response.status, cookie, text: (await response.text()).trim() };
        };
        const refused = { status: 403, cookie: null, text: "You shall not pass!" };
        expect(await send("/admin"), name).toEqual(refused);
        const welcomed = { status: 200, cookie: "role=admin", text: "Welcome in." };
        expect(await send("/admin", { headers }), name).toEqual(welcomed);

        const saved = await send("/towels/42", { method: "PUT", headers, body: '{"color":"red"}' });
        expect(JSON.parse(saved.text), name).toEqual({ ID: "42", Color: "red" });
        const { status } = await send("/admin", { method: "DELETE", headers });
        expect(status, name).toBe(Number.parseInt(everydayCalls(name)[2], 10));
      }
    }));
});
