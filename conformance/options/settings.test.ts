// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the settings file has the same syntax
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { globSync } from "tinyglobby";
import { describe, expect, test, vi } from "vitest";
import { parse } from "yaml";
import { readArguments } from "../cli/arguments.ts";
import { cli, folder, page, serve } from "../cli/testing/process.ts";
import { optionsOf } from "../cli/values.ts";
import { runDocs, runProbe, runSuite } from "../index.ts";
import { settingsSchema } from "./schema.ts";
import { applySettingsFile } from "./settings-file.ts";
import { validateOptions } from "./validate.ts";

const fileOf = (content) => join(folder({ "c.yaml": content }), "c.yaml");
const read = (content, command = "probe", given = {}) =>
  applySettingsFile(fileOf(content), command, given);
const fitsSchema = new Ajv({ allowUnionTypes: true }).compile(settingsSchema());

describe("a mistake has its line, and the schema refuses it too", () => {
  test.each([
    ["url: x\nprobe:\n  privat: [/a]", ":3: probe.privat is not a setting. Did you mean private?"],
    ["allow-writes: true", ":1: allow-writes is not a setting. Did you mean allowWrites?"],
    ["docs:\n  guard: /a", ":2: docs.guard belongs under probe."],
    [
      "docs:\n  match: shap",
      ':2: docs.match is one of exact, shape, not "shap". Did you mean shape?',
    ],
    ["timeout: 5s", ':1: timeout takes a whole number of milliseconds, not "5s".'],
    ["strict: maybe", ":1: strict is true or false."],
    ["headers:\n  - 'A: b'", ":1: headers takes a map of names and values, not a list."],
    ["url:", ":1: url has no value."],
    [
      "users:\n  a:\n    login:\n      pgae: /l",
      ":4: users.a.login.pgae is not a setting. Did you mean page?",
    ],
    [
      "users:\n  a:\n    login: { page: /l, post: /l }",
      ":3: users.a.login.post cannot go with page.",
    ],
    ["users:\n  a:", ":2: users.a needs login or headers."],
    ["- url", ":1: The file must be a map"],
  ])("%j", (content, message) => {
    expect(() => read(content)).toThrow(message);
    expect(fitsSchema(parse(content))).toBe(false);
  });
});

test.each([
  ["guard:\n  - /a\n  - b", ":3: guard[1] takes a path that starts with a slash"],
  ["url: a\nstart:\u00a0b", ":2: This line has a no-break space"],
  ["```yaml\nurl: a\n```", ":1: This is a Markdown fence."],
  ["url: a\nurl: b", ":2: This key is given twice."],
  ["\nheaders: { A: ${TOKEN} }", ":2: This is not valid YAML"],
  ["vars: { a: *hunter2 }", ":1: A value that starts with *"],
  ["vars: &a { a: *a }", ":1: A value that starts with *"],
  ["vars:\n  a: !hunter2", ":2: This is not valid YAML"],
  ["headers: { X-Key:hunter2 }", ":1: headers.X-Key:… has no value."],
  [`a: ${"[".repeat(200_000)}`, ":1: This is nested too deeply."],
  [
    "\nurl: ${THE_TOKNE}",
    ":2: url needs the environment variable THE_TOKNE, which is not set. Did you mean THE_TOKEN?",
  ],
])("mistake %# is explained without its value", (content, message) => {
  vi.stubEnv("THE_TOKEN", "hunter2");
  expect(() => read(content)).toThrow(message);
  expect(() => read(content)).not.toThrow("hunter2");
});

test("the schema accepts every file that the manual shows", () => {
  const files = globSync("../../site/snippets/settings/*.yaml", {
    cwd: import.meta.dirname,
    absolute: true,
  });
  expect(files.length).toBeGreaterThan(4);
  expect(files.filter((file) => !fitsSchema(parse(readFileSync(file, "utf8"))))).toEqual([]);
});

test("a value stays as it was written, and a variable is never parsed", () => {
  vi.stubEnv("ODD", '"}: #${ODD}$&').stubEnv("MS", "70");
  const content =
    'timeout: ${MS}\nvars: { a: 007, b: 12345678901234567890, c: 1.10, d: "${ODD}", e: "$${ODD}" }';
  expect(read(content)).toEqual({
    timeout: 70,
    vars: { a: "007", b: "12345678901234567890", c: "1.10", d: '"}: #${ODD}$&', e: "${ODD}" },
  });
});

test("a variable does not run as a part of a command", () => {
  vi.stubEnv("PORT", "80").stubEnv("NAME", "a; touch b");
  expect(read('start: app ${PORT} "${NAME}"').start).toBe('app 80 "${NAME}"');
});

test("a flag wins over a section, and that over the top, and a run needs only its own variables", () => {
  const content = `
    url: \${UNSET}
    timeout: 1
    headers: { A: top, B: top }
    probe: { timeout: 2, guard: [/a], headers: { B: probe, C: probe } }
    docs: { vars: { id: "\${UNSET}" } }`;
  expect(read(content, "probe", { url: ":1", guard: ["/b"], headers: { c: "flag" } })).toEqual({
    url: ":1",
    timeout: 2,
    guard: ["/b"],
    headers: { A: "top", B: "probe", c: "flag" },
  });
});

test("the command finds the file, and the library reads the one that it is given", async () => {
  const url = await serve((req, res) => res.end(req.headers["x-key"] === "k3y" ? "ok" : "no"));
  const cwd = folder({
    "a.md": page("/"),
    "b.md": page("/", "/b"),
    "conformance.yaml": `url: ${url}\nheaders: { X-Key: k3y }\ndocs: { files: a.md, output: r.json }`,
  });
  expect((await cli(["docs"], { cwd })).stdout).toContain("1 passed, 0 failed");
  expect(JSON.parse(readFileSync(join(cwd, "r.json"), "utf8")).exitStatus).toBe(0);
  expect((await cli(["docs", "b.md"], { cwd })).stdout).toContain("2 passed, 0 failed");
  appendFileSync(join(cwd, "conformance.yaml"), "\nprobe: { slow: '${UNSET}', output: r.json }");
  expect((await cli(["probe"], { cwd })).stderr).toContain("UNSET");
  expect(existsSync(join(cwd, "r.json"))).toBe(false);
  expect((await cli(["docs", "-o", "conformance.yaml"], { cwd })).stderr).toContain("overwrite");
  expect((await runDocs({ config: join(cwd, "conformance.yaml") })).checks).toMatchObject([
    { file: "a.md", status: "passed" },
  ]);
});

test("the library refuses a bad value, warns of a near miss, and ignores the caller's own keys", async () => {
  await expect(runProbe({ url: ":1", jobs: 0 })).rejects.toThrow("jobs takes a number from 1");
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  expect(validateOptions({ url: ":1", guards: "/a", colour: 1 }, "probe")).toEqual({ url: ":1" });
  expect(warn.mock.calls).toEqual([[expect.stringContaining("Did you mean guard?")]]);
  warn.mockRestore();
  await expect(runProbe({ url: ":1", probe: { path: "a" } })).rejects.toThrow("probe.path takes");
  await expect(runSuite({ url: null })).rejects.toThrow("url has no value");
  const url = await serve((_req, res) => res.end("ok"));
  expect((await runProbe({ url, name: "mine", only: "framing" })).exitStatus).toBe(0);
});

describe("--header @FILE", () => {
  const headersIn = (content) =>
    optionsOf(readArguments(["-H", `@${fileOf(content)}`, "-H", "B: 3"])).headers;

  test.each(["utf8", "utf16le"])("reads a file from Windows in %s", (encoding) => {
    const content = Buffer.from("\ufeff# Keys\r\nA: é:1\r\n\r\nB:2\r\nEmpty;\r\n", encoding);
    expect(headersIn(content)).toEqual({ A: "é:1", B: "2, 3", Empty: "" });
  });

  test("names a bad line, and does not show it", () => {
    expect(() => headersIn("A: 1\nhunter2")).toThrow(
      /c\.yaml:2: this line is not a header\. [^h]*$/,
    );
    expect(() => headersIn("\n")).toThrow("holds no header");
  });
});
