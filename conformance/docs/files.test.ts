import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { parseTarget } from "../send/target.ts";
import { loadPages, MAX_FILE_BYTES } from "./files.ts";
import { planDocs } from "./plan.ts";

const cwd = mkdtempSync(join(tmpdir(), "docs-files-"));
afterAll(() => rmSync(cwd, { recursive: true }));

function write(file, content = "```\nGET /\n\n200 OK\n```\n") {
  mkdirSync(dirname(join(cwd, file)), { recursive: true });
  writeFileSync(join(cwd, file), content);
  return file;
}
for (const file of ["b.md", "a.MDX", "x/c.md", "x/[id].md", "logo.png", "node_modules/n/d.md"])
  write(`docs/${file}`);
write("images/logo.png");

test.each([
  [["docs"], ["a.MDX", "b.md", "x/[id].md", "x/c.md"]],
  [["docs/**"], ["a.MDX", "b.md", "x/[id].md", "x/c.md"]],
  [["./docs/*.md"], ["b.md"]],
  [["docs/x/[id].md"], ["x/[id].md"]],
  [[join(cwd, "docs/x/c*")], ["x/c.md"]],
  [
    ["docs/x/c.md", "docs/x/"],
    ["x/c.md", "x/[id].md"],
  ],
])("%j names its pages once each", async (names, files) => {
  const pages = await loadPages(names, cwd);
  expect(pages.map(({ file }) => file)).toEqual(files.map((file) => `docs/${file}`));
});

test.each([
  ["missing.md", "There is no file or folder missing.md."],
  ["docs/b.md/c.md", "There is no file or folder"],
  ["docs/*.rst", "The pattern docs/*.rst matches no"],
  ["images", "The folder images holds no"],
  [write("old.md", Buffer.from("a\r\nb\r\ngrün", "latin1")), /^old.md:3: .*code page.*UTF-8/],
  [write("cut.md", Buffer.from("\ufeffa\nb", "utf16le").subarray(0, -1)), /^cut.md:2: /],
  [write("wide.md", Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0])), /UTF-32/],
])("%s is refused", async (name, message) => {
  await expect(loadPages([name], cwd)).rejects.toThrow(message);
});

test("a file over the limit is refused by the limit's name", async () => {
  truncateSync(join(cwd, write("big.md")), MAX_FILE_BYTES + 1);
  await expect(loadPages(["big.md"], cwd)).rejects.toThrow("file size limit of 32 MiB");
});

test("planning only connects, and says so when nothing listens", async () => {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const target = parseTarget(`127.0.0.1:${server.address().port}`);
  const recordResponse = once(server, "connection").then(([socket]) => socket.toArray());
  await planDocs(target, { cwd, files: ["docs/b.md"] });
  expect(await recordResponse).toEqual([]);

  await once(server.close(), "close");
  await expect(planDocs(target, { cwd, files: ["docs/b.md"] })).rejects.toThrow(
    "Nothing is listening",
  );
});
