import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { hasVox } from "../go/testing/vox.ts";
import { digest } from "../matrix/fingerprint.ts";
import { diffsOf, loadRevisions, ROOT } from "./programs.ts";
import { readRecording } from "./revision.ts";
import { runRevisions } from "./run.ts";

const revisions = await loadRevisions();
const voxIsHere = (await hasVox()) && (await hasVox("0.5.0"));

test.for([...revisions])(
  "%s fits today's program, and was recorded as it stands",
  ([id, revision]) => {
    expect(diffsOf(revision)).not.toEqual([]);
    expect(readRecording(ROOT, id).fingerprint, `Run node proof/history/record.ts ${id}`).toBe(
      digest(revision),
    );
  },
);

test("the pages show every revision, and no other", () => {
  const shown = globSync("site/content/**/*.mdx", { cwd: ROOT, absolute: true }).flatMap(
    (file) => readFileSync(file, "utf8").match(/(?<=^ *<Revision id=")[^"]+/gm) ?? [],
  );
  expect(new Set(shown)).toEqual(new Set(revisions.keys()));
});

test.skipIf(!voxIsHere)("Vox answers as recorded", { timeout: 900_000 }, async () => {
  // Only the first line, without its numbers if it is the compiler's: a token or a duration varies.
  const steady = ({ kind, text }) => [kind, text.split("\n")[0].replace(/:\d+/g, "")];
  for (const [id, { before, after }] of await runRevisions(revisions)) {
    const recorded = readRecording(ROOT, id);
    expect([before, after].map(steady), id).toEqual([recorded.before, recorded.after].map(steady));
  }
});

test.skipIf(!voxIsHere)("a revision whose old program is right cannot be recorded", async () => {
  const harmless = {
    program: "examples/hello-world",
    before: { edits: [{ file: "main.go", find: "world!", replace: "Ada!" }] },
    exchanges: "GET / HTTP/1.1\n\nHTTP/1.1 200 OK",
  };
  await expect(runRevisions(new Map([["harmless", harmless]]))).rejects.toThrow(
    '"before" keeps the last exchange',
  );
});
