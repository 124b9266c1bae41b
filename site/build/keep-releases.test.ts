import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { inWorkspace, readFolder } from "../../proof/workspace/workspace.ts";
import { keepReleases } from "./keep-releases.ts";

const LIST = "vox-conformance-versions.json";
const BUILD = {
  [LIST]: '["0.3.0"]',
  "vox-conformance-0.3.0.tgz": "new",
  "vox-conformance.tgz": "new",
};

/** The build's files after it has taken over from a site that holds `published`. */
async function after(published) {
  const server = createServer(({ url }, response) => {
    const file = published[url.replace("/manual/", "")] ?? 404;
    if (typeof file === "number") response.writeHead(file).end();
    else response.end(file);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return inWorkspace(BUILD, async (folder) => {
    const notes = await keepReleases(`http://127.0.0.1:${server.address().port}/manual/`, folder);
    return { notes: notes.join("\n"), files: readFolder(folder) };
  });
}

test("a first release is left as it was built", async () => {
  expect((await after({})).files).toEqual(BUILD);
});

test("an earlier version stays beside the new one", async () => {
  const { files, notes } = await after({ [LIST]: '["0.2.0"]', "vox-conformance-0.2.0.tgz": "old" });
  expect(files).toEqual({
    ...BUILD,
    [LIST]: '["0.2.0","0.3.0"]',
    "vox-conformance-0.2.0.tgz": "old",
  });
  expect(notes).not.toContain("raise the version");
});

test("a published version keeps its bytes, and the owner is told", async () => {
  const { files, notes } = await after({ [LIST]: '["0.3.0"]', "vox-conformance-0.3.0.tgz": "old" });
  expect(files).toEqual({ ...BUILD, "vox-conformance-0.3.0.tgz": "old" });
  expect(notes).toContain("raise the version");
});

test.for([
  [{ [LIST]: 503 }, /Cannot download .*versions\.json: the status is 503/],
  [{ [LIST]: "<html>" }, /not a JSON list of versions/],
  [{ [LIST]: '["1/../../x"]' }, /not a JSON list of versions/],
  [{ [LIST]: '["0.2.0"]' }, /0\.2\.0\.tgz is listed .* but is missing/],
])("%j stops the release", async ([published, message]) => {
  await expect(after(published)).rejects.toThrow(message);
});
