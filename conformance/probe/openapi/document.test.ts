import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { folder, serve } from "../../cli/testing/process.ts";
import { parseTarget } from "../../send/target.ts";
import { readApi } from "./api.ts";
import { api, first } from "./testing/read.ts";

const OUTSIDE = JSON.stringify({ get: {} });
const FILES = {
  "spec/api.json": JSON.stringify(
    api({
      "/a/{id}": { $ref: "paths/a_{id}.yaml" },
      "/up": { $ref: "../outside.json" },
      "/escaped": { $ref: "..%2Foutside.json" },
      "/broken": { $ref: "broken.yaml" },
    }),
  ),
  "spec/paths/a_{id}.yaml": `get:
  parameters: [{ $ref: "../shared.yaml#/id" }]
  responses: { "200": { $ref: never-needed.yaml } }`,
  "spec/shared.yaml": 'id: { name: id, in: path, schema: { $ref: "#/Id" } }\nId: { example: 7 }',
  "spec/broken.yaml": "get:\n  - [",
  "outside.json": OUTSIDE,
};
const EXPECTED = [
  "/a/7",
  expect.stringContaining("is outside the document's folder"),
  expect.stringContaining("is outside the document's folder"),
  expect.stringContaining("broken.yaml:2: It is neither JSON nor YAML"),
];
const outcomes = ({ routes }) => routes.map(({ path, obstacle }) => obstacle?.reason ?? path);

function onDisk(files) {
  const root = folder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return root;
}

test("a $ref is followed to files in and below the document's folder, and no further", async () => {
  const read = await readApi(join(onDisk(FILES), "spec/api.json"), parseTarget(":3000"), {});
  expect(outcomes(read)).toEqual(EXPECTED);
  expect(read.routes.every(({ guarded }) => guarded)).toBe(true);
});

test("on the target it is the same, and only the files that are needed are asked for", async () => {
  const asked = [];
  const url = await serve((req, res) => {
    const name = decodeURI(req.url.slice(1));
    asked.push(name);
    res.end(FILES[name]);
  });
  const read = await readApi("/spec/api.json", parseTarget(url), {});
  expect(outcomes(read)).toEqual(EXPECTED);
  expect(asked).toEqual(Object.keys(FILES).slice(0, -1));
  expect(read.requests).toBe(asked.length);
});

test("a link does not lead out of the folder", async () => {
  const main = JSON.stringify(api({ "/a": { $ref: "link.json" } }));
  const root = onDisk({ "spec/api.json": main, "outside.json": OUTSIDE });
  symlinkSync(join(root, "outside.json"), join(root, "spec/link.json"));
  expect(outcomes(await readApi(join(root, "spec/api.json"), parseTarget(":3000"), {}))).toEqual([
    expect.stringContaining("a link out of the document's folder"),
  ]);
});

const $id = "https://example.com/schemas/order";
test.each([
  ["an anchor", { $ref: "#key" }, { $anchor: "key", example: 7 }],
  ["$defs under an $id", { $id, $ref: "#/$defs/x", $defs: { x: { example: 7 } } }, {}],
  ["an $id", { $ref: $id }, { $id, example: 7 }],
  ["an anchor under an $id", { $ref: `${$id}#x` }, { $id, not: { $anchor: "x", example: 7 } }],
  ["the file's own pointer under an $id", { $id, $ref: "#/Other" }, { example: 7 }],
])("a $ref to %s is resolved", async (_name, schema, Other) => {
  const get = { parameters: [{ name: "id", in: "path", schema }] };
  expect(await first(api({ "/a/{id}": { get } }, { Other }))).toMatchObject({ path: "/a/7" });
});
