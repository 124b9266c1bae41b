import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { startServer } from "../../conformance/run/start/server.ts";
import { parseTarget } from "../../conformance/send/target.ts";
import { moduleFor, usesLibraries } from "../go/libraries.ts";
import { hasLibraries } from "../go/testing/libraries.ts";
import { hasVox } from "../go/testing/vox.ts";
import { goEnvironment, runGoTool } from "../go/toolchain.ts";
import { voxAt } from "../go/vox.ts";
import { onFreePort } from "../matrix/launch.ts";
import { inWorkspace, writeFiles } from "../workspace/workspace.ts";
import { hasMemcached, startMemcached } from "./testing/memcached.ts";
import { commandsOn, type } from "./testing/terminal.ts";

const ROOT = join(import.meta.dirname, "../..");
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const pageOf = (id) => read(`site/content/docs/recipes/${id}.mdx`);
const withLibraries = await hasLibraries();

/** The files in one language that a page shows, as a reader would save them. */
function filesOn(id, extension) {
  const paths = Array.from(pageOf(id).matchAll(/<Source file="(.+?)"/g), ([, path]) => path);
  return Object.fromEntries(
    paths.filter((path) => path.endsWith(extension)).map((path) => [basename(path), read(path)]),
  );
}

/** Starts a page's program on a free port, and types the page's commands beside it. */
function expectPageToHold(id, files, commandIn, build = async () => {}) {
  return inWorkspace({}, async (cwd) => {
    const env = { ...goEnvironment(), JWT_SECRET: "s".repeat(32) };
    if (id === "cache") env.MEMCACHED = `127.0.0.1:${(await startMemcached()).port}`;
    const variables = Object.entries(env).map((pair) => pair.join("="));
    const { url, start } = await onFreePort(["env", "-C", cwd, ...variables, ...commandIn(cwd)]);
    const moved = (text) => text.replaceAll("localhost:3000", new URL(url).host);
    writeFiles(
      cwd,
      Object.fromEntries(Object.entries(files).map(([name, text]) => [name, moved(text)])),
    );
    await build(cwd);

    const shown = commandsOn(moved(pageOf(id)));
    const server = await startServer(start, parseTarget(url), 120_000);
    try {
      const { outputs, stderr } = await type(
        shown.map(({ command }) => command),
        { cwd, env },
      );
      expect(shown).not.toEqual([]);
      expect(outputs, stderr).toEqual(shown.map(({ output }) => output));
    } finally {
      await server.stop();
    }
  });
}

describe.skipIf(process.platform !== "linux")("a page's commands print what it shows", async () => {
  test
    .skipIf(!(await hasVox()))
    .for(["route-groups", "templates", "database", "jwt", "websocket", "cache"])(
    "%s, on Vox",
    { timeout: 900_000 },
    async (id, { skip }) => {
      const files = filesOn(id, ".go");
      skip((usesLibraries(files) && !withLibraries) || (id === "cache" && !hasMemcached));
      const build = async (cwd) => {
        expect(await runGoTool("go", ["build", "-o", "server", "."], { cwd })).toMatchObject({
          ok: true,
        });
      };
      await expectPageToHold(
        id,
        { ...files, ...moduleFor(files, voxAt()) },
        (cwd) => [join(cwd, "server")],
        build,
      );
    },
  );

  test.skipIf(!hasMemcached)("cache, in TypeScript", async () => {
    const files = { ...filesOn("cache", ".ts"), "package.json": '{ "type": "module" }' };
    files["app.ts"] = files["app.ts"].replace(
      /vox-conformance\/reference([\w/]*)/g,
      (_name, folder) => pathToFileURL(join(ROOT, "reference-impl", folder, "index.ts")),
    );
    await expectPageToHold("cache", files, () => [process.execPath, "app.ts"]);
  });
});
