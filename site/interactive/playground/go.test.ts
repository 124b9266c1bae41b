import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bodyText, headerValue } from "../../../conformance/model/exchange.ts";
import { moduleFiles } from "../../../proof/go/module.ts";
import { hasVox } from "../../../proof/go/testing/vox.ts";
import { runGoTool } from "../../../proof/go/toolchain.ts";
import { voxAt } from "../../../proof/go/vox.ts";
import { inWorkspace } from "../../../proof/workspace/workspace.ts";
import { newAppOf, programOf, VOX_VERSIONS } from "./go.ts";
import { runSetup, TOKEN_HEADERS } from "./run.ts";
import { LAYERS, safeForm, TOKENS, TRAP, toQuery } from "./setup.ts";

const TRACER = readFileSync(join(import.meta.dirname, "trace_test.go"), "utf8");
const HANDLER = /^func (\w+)\(ctx \*vox\.Context, req .*\{$/gm;

/** Every selection of the layers, in every order. */
function chains(layers = LAYERS) {
  const rest = (first) => chains(layers.filter((layer) => layer !== first));
  return [[], ...layers.flatMap((first) => rest(first).map((tail) => [first, ...tail]))];
}

/** Each different Go program that the playground offers in an order, by its `newApp`. */
function programs(order) {
  const setups = chains().flatMap((layers) =>
    [false, true].map((wrap) => ({ ...TRAP, layers, order, wrap })),
  );
  return new Map(setups.map((setup) => [newAppOf(setup), setup]));
}

/** Sends each case to its app on real Vox, with a line added to each handler that records it. */
function runOnVox(order, apps, cases) {
  const functions = apps.map((code) => `${code.replace(" newApp", "")},\n`).join("");
  const files = {
    ...moduleFiles(voxAt(VOX_VERSIONS[order]).folder),
    "main.go": programOf({ ...TRAP, order })
      .replace(HANDLER, '$&\ndefer trace(req, "$1")()')
      .replace("fmt.Println(", "fmt.Fprintln(logOf(req), "),
    "trace_test.go": TRACER.replace(/(?<=^var apps = .*\{)(?=\}$)/m, `\n${functions}`),
    "cases.json": JSON.stringify(cases),
  };
  return inWorkspace(files, async (cwd) => {
    const { ok, stdout, stderr } = await runGoTool("go", ["test", "-vet=off", "."], { cwd });
    expect(ok, stdout + stderr).toBe(true);
    return JSON.parse(readFileSync(join(cwd, "results.json"), "utf8"));
  });
}

async function runInPlayground(setup) {
  const { trace, response, logged } = await runSetup(setup);
  const steps = trace.steps.map(({ call, phase }) => ({ ...trace.calls[call], phase }));
  // Vox 0.5 passes by a route that does not match, without calling its handler.
  const ran = ({ label, role }) =>
    role !== "built-in" && (label !== "route" || setup.path === "/admin");
  return {
    steps: steps
      .filter(ran)
      .map(({ label, phase }) => `${label}:${phase} `)
      .join(""),
    status: response.status,
    body: bodyText(response),
    cookie: headerValue(response.headers, "Set-Cookie") ?? "",
    timed: headerValue(response.headers, "X-Response-Time") !== undefined,
    logged: logged ? `${logged}\n` : "",
  };
}

for (const [order, version] of Object.entries(VOX_VERSIONS)) {
  test.skipIf(!(await hasVox(version)))(
    `on Vox ${version}, the Go of every chain gives the playground's trace and response`,
    async () => {
      const apps = programs(order);
      const setups = [...apps.values()].flatMap((setup, app) =>
        TOKENS.flatMap((token) =>
          ["/admin", "/nowhere"].map((path) => ({ ...setup, token, path, app })),
        ),
      );
      const cases = setups.map(({ app, path, token }) => ({
        app,
        path,
        headers: TOKEN_HEADERS[token],
      }));
      const onVox = await runOnVox(order, [...apps.keys()], cases);
      const shown = await Promise.all(setups.map(runInPlayground));
      expect(apps.size).toBeGreaterThanOrEqual(326);
      for (const [at, setup] of setups.entries())
        expect(shown[at], toQuery(setup)).toEqual(onVox[at]);
    },
  );
}

test("the program to copy registers the reader's chain, and names its version of Vox", () => {
  const program = programOf(safeForm(TRAP));
  expect(program).toContain(
    'vox.New()\n\tapp.Get("/admin", chain(timing, guard, route))\n\treturn app\n}',
  );
  expect(program).not.toMatch(/app\.Use|#region/);
  expect(programOf({ ...TRAP, order: "onion" })).toContain("vox@v0.5.0");
});
