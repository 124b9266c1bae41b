import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { loadManual } from "../../conformance/suite/manual/load.ts";
import { inspectPrograms } from "../../proof/go/inspect.ts";
import { moduleFor } from "../../proof/go/libraries.ts";
import { toPrograms } from "../../proof/go/programs.ts";
import { hasLibraries } from "../../proof/go/testing/libraries.ts";
import { hasVox } from "../../proof/go/testing/vox.ts";
import { voxAt } from "../../proof/go/vox.ts";
import { under } from "../../proof/workspace/workspace.ts";
import { hasGo } from "../../reference-impl/testing/go.ts";
import { readSource } from "../examples/files.ts";
import { ROOT } from "../testing/build.ts";
import { builtSite } from "../testing/site.ts";
import { readCodeBlocks } from "./testing/blocks.ts";
import { readDownloads } from "./testing/downloads.ts";
import { ask, buildPrograms, startScripts } from "./testing/programs.ts";
import { createProject, packagesIn, runNode, typeErrors } from "./testing/project.ts";

const site = await builtSite();
const { checks } = loadManual();
const blocks = readCodeBlocks(site.folder).filter(({ broken }) => !broken);

/** A region, or a file of the project itself. It cannot stand alone, so it is compiled in place. */
const isExcerpt = ({ source, region }) =>
  source !== undefined && (region !== undefined || !source.startsWith("site/snippets/"));

const downloads = {
  go: await readDownloads(site.folder, "go"),
  script: await readDownloads(site.folder, "ts"),
};
const nameOf = ({ language, file }) =>
  language === "go" ? `${file ?? "main"}.go` : `${file ?? "app"}.ts`;

/** The files that a reader has of an example: its download, or else what its page lets them copy. */
function filesOf(language, id) {
  const shown = blocks.filter((block) => block.language === language && block.example === id);
  const copied = Object.fromEntries(shown.map((block) => [nameOf(block), block.code]));
  // One module holds all the Go programs here.
  const { "go.mod": _module, "go.sum": _sums, ...files } = downloads[language][id] ?? copied;
  return files;
}

/** What a reader would save, by path. */
function copies(language) {
  const snippets = blocks
    .filter((block) => block.language === language && block.source && !isExcerpt(block))
    .map(({ source, code }) => ({ [source]: code }));
  const programs = examples.map((id) => under(`examples/${id}`, filesOf(language, id)));
  return Object.assign({}, ...snippets, ...programs);
}

function excerpted(language) {
  const found = blocks.filter((block) => block.language === language && isExcerpt(block));
  return [...new Set(found.map(({ source }) => source))];
}

/** The exchanges of one check: if it can be, one that an empty app would not pass. */
function exchangesOf(example, among = checks) {
  const own = among.filter((check) => check.example === example && check.profile !== "onion");
  const plain = own.filter(({ via }) => !via);
  const succeeds = ({ exchanges }) => exchanges.some(({ response }) => /^2/.test(response.status));
  const check = plain.find(succeeds) ?? plain[0];
  // Of a check with a procedure, the last exchange can be sent plainly too.
  return check?.exchanges ?? own[0]?.exchanges.slice(-1) ?? [];
}

const examples = [...new Set(blocks.flatMap(({ example }) => example ?? []))];
/** A download starts empty, so it keeps no promise of the demo. site/admin/ has its tests. */
const demos = examples.filter((id) => !downloads.script[id]);
const scripts = copies("script");
const project = await createProject(scripts);
afterAll(() => rmSync(project, { recursive: true, force: true }));

test("no Go, TypeScript or JavaScript block escapes the compiler", () => {
  const loose = blocks
    .filter(({ example, source, code }) => !(example ?? source) || !code)
    .map(
      ({ page, code }) => `${page}: show this with <Example> or <Source>: ${code?.slice(0, 60)}`,
    );
  expect(loose).toEqual([]);
});

test("every example with a check can be copied in both languages", () => {
  const shown = blocks.map(({ example, language }) => `${example} in ${language}`);
  const wanted = checks.flatMap(({ example }) => [`${example} in go`, `${example} in script`]);
  expect([...new Set(wanted)].filter((name) => !shown.includes(name))).toEqual([]);
});

test("an excerpt is copied as it stands in its file", () => {
  for (const { source, region, code } of blocks.filter(isExcerpt)) {
    expect(code.trim(), source).toBe(readSource(ROOT, source, region).trim());
  }
});

test("a file that a page shows is the same in its download", () => {
  for (const block of blocks.filter(({ example }) => example)) {
    expect(block.code, block.example).toBe(filesOf(block.language, block.example)[nameOf(block)]);
  }
});

test("a page names each package that its examples need", () => {
  const unnamed = blocks
    .filter(({ example, language }) => example && language === "script")
    .flatMap(({ page, code }) => packagesIn(code).map((name) => ({ page, name })))
    .filter(({ page, name }) => !new RegExp(`<code[^>]*>[^<]*${name}`).test(site.read(page)));
  expect(unnamed).toEqual([]);
});

describe("TypeScript and JavaScript", () => {
  const code = Object.keys(scripts).filter((path) => /\.[cm]?[jt]s$/.test(path));

  test.concurrent("all compile, strictly, against the built package", async ({ expect }) => {
    const inPlace = excerpted("script").map((source) => join(ROOT, source));
    expect(await typeErrors(project, [...code, ...inPlace])).toEqual([]);
  });

  const snippets = code.filter((path) => path.startsWith("site/"));
  const servers = snippets.filter((path) =>
    /\.(run\("localhost:|listen\()3000/.test(scripts[path]),
  );
  // Only Vitest can run what registers tests, and its own tests do.
  const others = snippets.filter(
    (path) => !servers.includes(path) && !/vitest";$/m.test(scripts[path]),
  );

  let running;
  beforeAll(async () => {
    const apps = demos.map((id) => `examples/${id}/app.ts`);
    running = await startScripts(project, [...apps, ...servers]);
    return running[Symbol.asyncDispose];
  });

  test.concurrent.for(demos)("%s starts and keeps a promise", async (id, { expect }) => {
    expect(await ask(running.urlOf(`examples/${id}/app.ts`), exchangesOf(id))).not.toHaveLength(0);
  });

  test.concurrent.for(servers)("%s starts and answers", async (path, { expect }) => {
    const response = await fetch(running.urlOf(path), { method: "HEAD" });
    expect(response.status).toBeLessThan(500);
  });

  test.concurrent.for(others)("%s runs to its end", async (path, { expect }) => {
    expect(await runNode([path], project)).toMatchObject({ failed: false });
  });
});

test.skipIf(!hasGo)("Go passes gofmt, and go vet or else go/types", async ({ annotate }) => {
  const inPlace = excerpted("go").map((path) => [path, readFileSync(join(ROOT, path), "utf8")]);
  const programs = toPrograms({ ...copies("go"), ...Object.fromEntries(inPlace) });
  const { done, problems } = await inspectPrograms(programs, voxAt());
  await annotate(done.join(" "));
  expect(problems).toEqual([]);
});

test.skipIf(!((await hasVox()) && (await hasLibraries())))(
  "on Vox, each Go example starts and keeps a promise",
  { timeout: 900_000 },
  async () => {
    const start = await buildPrograms(
      mkdtempSync(join(project, "go-")),
      moduleFor(copies("go"), voxAt()),
      Object.fromEntries(demos.map((id) => [id, filesOf("go", id)])),
    );
    // An example that only shows a fault of Vox keeps no promise there, and only has to start.
    const kept = checks.filter(({ voxFault }) => !voxFault);
    for (const id of demos) {
      await using server = await start(id);
      await expect.soft(ask(server.url, exchangesOf(id, kept)), id).resolves.toBeDefined();
    }
  },
);
