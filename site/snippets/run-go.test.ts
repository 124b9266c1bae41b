import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";
import { parseMessages } from "../../conformance/model/messages.ts";
import { moduleFiles } from "../../proof/go/module.ts";
import { expectGoTestsToPass } from "../../proof/go/testing/go-test.ts";
import { hasVox } from "../../proof/go/testing/vox.ts";
import { runGoTool } from "../../proof/go/toolchain.ts";
import { voxAt } from "../../proof/go/vox.ts";
import { inWorkspace, readFolder } from "../../proof/workspace/workspace.ts";
import { ask, buildPrograms } from "../copy/testing/programs.ts";
import { readSource } from "../examples/files.ts";

const vox = voxAt();
const snippet = (name) => readFileSync(join(import.meta.dirname, name), "utf8");
const folder = (name) => readFolder(join(import.meta.dirname, name));
const page = (name) => snippet(`../content/docs/${name}.mdx`);

const go = (args, files = {}) =>
  inWorkspace({ ...moduleFiles(vox.folder), ...files }, (cwd) => runGoTool("go", args, { cwd }));

describe.skipIf(!(await hasVox())).concurrent("on Vox", () => {
  test.for([
    ["testing", folder("testing")],
    ["deploy", folder("deploy")],
    ["known-issues", folder("known-issues")],
  ])("the Go tests for /%s/ pass", ([, files]) => expectGoTestsToPass(files));

  test("the guard's test fails on the trapped app, as /testing/ shows", async ({ expect }) => {
    const files = folder("testing");
    files["main.go"] = files["main.go"].replace(
      'chain(requireToken("a-secret"), remove))',
      'remove)\napp.Use(requireToken("a-secret"))',
    );
    const { stdout: output } = await go(["test", "-vet=off", "."], files);
    const [, shown] = /--- FAIL: TestDeleteNeedsToken.*\n(.+)/.exec(page("testing"));
    expect(output).toContain("--- FAIL: TestDeleteNeedsToken");
    expect(output).toContain(shown);
  });

  const PROGRAMS = {
    "stop-when-client-leaves": ["GET /", "HTTP/1.1 404"],
    "go-api/profile": ["GET /debug/pprof/", 'HTTP/1.1 200\n\n<contains "goroutine">'],
    "start/main": ["GET /hello/Ada", 'HTTP/1.1 200\n\n{ "hello": "Ada" }'],
  };

  /** Get started has the reader paste a route into its first program. */
  function programOf(name) {
    const program = snippet(`${name}.go`);
    if (name !== "start/main") return program;
    const [, file, region] = /<Source file="(\S+)" region="(\w+)"/.exec(page("start"));
    return program.replace("\tlog.Fatal", `${readSource(".", file, region)}\n$&`);
  }

  test("each program of one file starts and answers", ({ expect }) =>
    inWorkspace({}, async (cwd) => {
      const sources = Object.keys(PROGRAMS).map((name) => [name, { "main.go": programOf(name) }]);
      const start = await buildPrograms(cwd, moduleFiles(vox.folder), Object.fromEntries(sources));
      for (const [name, lines] of Object.entries(PROGRAMS)) {
        const messages = parseMessages(lines.join("\n\n"), 1);
        const exchanges = messages.flatMap(({ request, line }, at) =>
          request ? [{ line, request, response: messages[at + 1].response }] : [],
        );
        await using server = await start(name);
        expect(await ask(server.url, exchanges), name).toHaveLength(lines.length / 2);
      }
    }));

  test("/go-api/ links every exported name, as Go declares it", async ({ expect }) => {
    const list = '{{if ne .Name "main"}}{{.Dir}}{{end}}';
    const packages = (await go(["list", "-f", list, `${vox.path}/...`])).stdout.match(/.+/g);
    const docs = await Promise.all(packages.map((dir) => go(["doc", "-all", dir])));
    const exported = docs.flatMap(({ stdout }) => declarations(stdout));

    expect(exported).toContain("Application: Use(handler Handler)");
    expect(listed(page("go-api")).sort()).toEqual(exported.sort());
  });
});

/** What `go doc -all` prints, each as `owner: declaration`. A struct is also an entry by itself. */
function declarations(doc) {
  const [, name] = /^package (\w+)/.exec(doc);
  const body = doc.slice(doc.search(/^(CONSTANTS|VARIABLES|FUNCTIONS|TYPES)$/m));
  let struct;
  return body.split("\n").flatMap((line) => {
    const [, opened] = /^type (\w+) struct/.exec(line) ?? [];
    struct = opened ?? struct;
    if (opened) return opened;
    if (/^\t[^/]/.test(line)) return `${struct}: ${line.trim().replace(/\s+/g, " ")}`;
    const [, receiver, declared] =
      /^(?:func|type|var|const) (?:\(\w+ \*?(\w+)\) )?(.+?)(?: = .*)?$/.exec(line) ?? [];
    return declared ? `${receiver ?? name}: ${declared}` : [];
  });
}

/** The same from the page, where a heading names the owner and a row starts with a linked name. */
function listed(text) {
  let owner;
  return text.split("\n").flatMap((line) => {
    const [, isPackage, heading] = /^#+ (Package )?`(\w+)`$/.exec(line) ?? [];
    owner = heading ?? owner;
    if (heading) return isPackage ? [] : heading;
    const [, declared] = /^\| \[`(.+?)`\]\([/#]/.exec(line) ?? [];
    return declared ? `${owner}: ${declared}` : [];
  });
}
