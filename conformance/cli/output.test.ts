import { linkSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { REPORTER_NAMES } from "../report/reporters/format.ts";
import { cli, folder, page, serve } from "./testing/process.ts";

const FILES = {
  "api.md": page("/"),
  "bad.md": page("/").replace("ok", "fine"),
  "notes.md": "# Notes\n",
  "requests.txt": page("/"),
  "known.json": '{"schemaVersion": 1, "mode": "probe", "failures": []}',
  "openapi.json": "{}",
  "docs/guide.md": "",
};

async function project() {
  const cwd = folder();
  mkdirSync(join(cwd, "docs"));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
  symlinkSync("requests.txt", join(cwd, "soft.txt"));
  symlinkSync("notes.md", join(cwd, "notes.txt"));
  symlinkSync(".", join(cwd, "here"));
  linkSync(join(cwd, "requests.txt"), join(cwd, "hard.txt"));
  const requests = [];
  const url = await serve((req, res) => requests.push(req.url) && res.end("ok"));
  return {
    requests,
    run: (line) => cli(line.replace("URL", url).split(" "), { cwd }),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
  };
}

test.each([
  ["a page", "docs URL api.md -o ./api.md"],
  ["a page with no exchange, found in a folder", "docs URL api.md docs -o docs/guide.md"],
  ["a page that a glob matches", "docs URL **/*.md -o docs/../docs/guide.md"],
  ["the first page of a glob that the shell expanded", "docs URL -o notes.md api.md"],
  ["a link to a page that is not read", "docs URL api.md -o notes.txt"],
  ["a link to a page", "docs URL requests.txt -o soft.txt"],
  ["a page that is read through a link", "docs URL soft.txt -o requests.txt"],
  ["a hard link to a page", "docs URL requests.txt -o hard.txt"],
  ["the baseline", "URL --baseline known.json -o here/known.json"],
  [
    "a baseline that is still to be written",
    "URL --baseline new/b.json --update-baseline -o here/new/b.json",
  ],
  ["the OpenAPI document", "probe URL --openapi openapi.json -o openapi.json"],
])("--output is refused before the run for %s", async (_name, line) => {
  const { run, read, requests } = await project();
  expect(await run(line)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("would overwrite"),
  });
  expect(requests).toEqual([]);
  expect(Object.keys(FILES).map(read)).toEqual(Object.values(FILES));
});

test("--output takes the format from the file's name, and still tells the terminal", async () => {
  const { run, read } = await project();
  expect((await run("docs URL api.md -o out/r.xml")).stdout).toContain("1 passed");
  expect(read("out/r.xml")).toContain('tests="1" failures="0"');
});

test.each(REPORTER_NAMES)("a run that fails leaves no earlier %s report", async (reporter) => {
  const { run, read } = await project();
  for (const mistake of ["missing.md", "--config missing.yaml", "--timeout soon", "--stirct"]) {
    expect((await run(`docs URL api.md -o report.md --reporter ${reporter}`)).status).toBe(0);
    expect(read("report.md")).toContain("127.0.0.1");
    expect((await run(`docs URL api.md -o report.md ${mistake}`)).status).toBe(2);
    expect(() => read("report.md")).toThrow("ENOENT");
  }
});

test("annotations go to the terminal, beside a file in another format", async () => {
  const { run, read } = await project();
  const { stdout } = await run("docs URL bad.md -o r.json --reporter github");
  expect(stdout).toContain("::error ");
  expect(JSON.parse(read("r.json")).exitStatus).toBe(1);
});
