// Pastes the commands of the built pages into a shell, on the oldest and the newest npm.
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { execa } from "execa";
import express from "express";
import { selectAll } from "hast-util-select";
import sirv from "sirv";
import { afterAll, describe, test } from "vitest";
import { freePort } from "../../conformance/run/start/free-port.ts";
import manifest from "../../package.json" with { type: "json" };
import { writeFiles } from "../../proof/workspace/workspace.ts";
import { readBuiltPages } from "../../site/build/built-pages.ts";
import { ROOT } from "../../site/testing/build.ts";

const DIST = join(ROOT, "site/dist");
if (!existsSync(join(DIST, "vox-conformance.tgz"))) throw new Error("Run npm run build first.");
if (process.env.SITE_URL) throw new Error("Build with no SITE_URL, so that pages name this build.");

const USER_NODE = process.env.USER_NODE ?? process.execPath;
const scratch = mkdtempSync(join(tmpdir(), "vox-conformance-install-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));
const emptyFolder = () => mkdtempSync(join(scratch, "user-"));

async function serve(handler) {
  const server = createServer(handler);
  await once(server.listen(0, "localhost"), "listening");
  afterAll(() => server.close().closeAllConnections());
  return server.address().port;
}

const SITE = `http://localhost:${await serve(sirv(DIST))}`;
const appPort = await serve(express().get("/", (_, response) => response.send("Hello")));
const pages = readBuiltPages(DIST);

/** What the copy button gives, for the first block on a page that holds `text`. */
function copied(page, text) {
  const { tree } = pages.find(({ path }) => path === page);
  // Expressive Code keeps line ends in the attribute as DEL.
  const blocks = selectAll("[data-code]", tree).map(({ properties }) => properties.dataCode);
  const block = blocks.find((code) => code.includes(text));
  if (!block) throw new Error(`${page} shows no command with "${text}".`);
  return block.replaceAll("\x7f", "\n");
}

/** A shell in which `npm` is this version, on this Node. It throws if a command fails. */
async function shellWith(version, node) {
  const prefix = emptyFolder();
  await execa`npm install --no-save --prefix ${prefix} npm@${version}`;
  // Nothing of this checkout, nor of the npm that runs this test, may reach the user's shell.
  const outside = process.env.PATH.split(":").filter((folder) => !folder.includes("node_modules"));
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_|VITEST|NODE_ENV)/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    PATH: [join(prefix, "node_modules/.bin"), dirname(node), ...outside].join(":"),
    NO_COLOR: "1",
    SITE,
    REPOSITORY: `file://${ROOT}`,
  };
  return async (script, cwd, more = {}) => {
    const options = { cwd, env: { ...env, ...more }, extendEnv: false, all: true, stdin: "ignore" };
    return (await execa("bash", ["-eo", "pipefail", "-c", script], options)).all;
  };
}

// 10.8.2 came with Node 20.18.1, the oldest that the kit supports. npm 12 needs a newer Node.
const [oldest, middle, newest] = await Promise.all([
  shellWith("10.8.2", USER_NODE),
  shellWith("11", USER_NODE),
  shellWith("12", process.execPath),
]);
const coldCache = () => ({ npm_config_cache: emptyFolder() });
const atPort = (command, port) => command.replaceAll(":3000", `:${port}`);
const PROBE_PASSED = /^[1-9]\d* passed, 0 failed/m;

// This takes the last commit, and is the slowest, so it starts first.
test.concurrent("npm 12 installs the kit from git", async ({ expect }) => {
  const cwd = emptyFolder();
  await newest(`npm init -y\n${copied("/conformance/", "allow-git")}`, cwd);
  expect(await newest("npx --no-install conformance --version", cwd)).toContain(manifest.version);
});

describe.concurrent.for([
  ["10", oldest],
  ["11", middle],
  ["12", newest],
])("npm %s", ([major, shell]) => {
  test("the home page's command checks a server", async ({ expect }) => {
    const command = `npm --version\n${atPort(copied("/", "npx "), appPort)}`;
    const output = await shell(command, emptyFolder(), coldCache());
    expect(output).toMatch(new RegExp(`^${major}\\.`));
    expect(output).toMatch(PROBE_PASSED);
  });

  test("a pinned install survives a cold npm ci, with no site to ask", async ({ expect }) => {
    const cwd = emptyFolder();
    const install = atPort(copied("/conformance/", "curl -fO"), appPort);
    expect(await shell(`npm init -y\n${install}`, cwd)).toMatch(PROBE_PASSED);
    const again = "rm -r node_modules\nnpm ci --offline\nnpx --no-install conformance --version";
    expect(await shell(again, cwd, coldCache())).toContain(manifest.version);
  });
});

test.concurrent.for([
  ["express", "10", oldest],
  ["express", "12", newest],
  ["net-http", "12", newest],
])("the %s starter gets a verdict on npm %s", async ([name, , shell], { expect }) => {
  const port = await freePort();
  const commands = atPort(copied("/conformance/porting/", `${name}.tgz`), port);
  const output = await shell(commands, emptyFolder(), { ...coldCache(), PORT: `${port}` });
  expect(output).toMatch(/^12 passed, 0 failed, 0 skipped/m);
});

test.concurrent("the package is small, alone, and works as its types say", async ({ expect }) => {
  const cwd = emptyFolder();
  writeFiles(cwd, { "package.json": '{"type": "module"}' });
  await middle(
    `npm install ${DIST}/vox-conformance.tgz\nnpx --no-install conformance --strict`,
    cwd,
  );

  const modules = join(cwd, "node_modules");
  expect(readdirSync(modules).filter((name) => !name.startsWith("."))).toEqual([manifest.name]);
  const sizes = readdirSync(modules, { recursive: true }).map(
    (name) => statSync(join(modules, name)).size,
  );
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(6 * 2 ** 20);

  // Vitest 3 is the newest that Node 20 runs.
  cpSync(join(import.meta.dirname, "user-project.ts"), join(cwd, "user.test.ts"));
  const output = await middle(
    `npm install vitest@3 @types/node@20
    ${ROOT}/node_modules/.bin/tsc --noEmit --strict --skipLibCheck --module nodenext --types node user.test.ts
    npx --no-install vitest run`,
    cwd,
  );
  expect(output).toMatch(/Tests +\d+ passed/);
});
