import { expect, test } from "vitest";
import { LIBRARIES, librariesIn, moduleFor } from "./libraries.ts";
import { moduleFiles } from "./module.ts";
import { voxAt } from "./vox.ts";

const JWT = "github.com/golang-jwt/jwt/v5";
const vox = voxAt();
const importing = (...paths) => ({
  "main.go": `package main\n\nimport (\n${paths.map((path) => `\t"${path}"\n`).join("")})\n`,
});

test("downloading the libraries cannot ask for Vox", () => {
  expect(Object.keys(moduleFiles(LIBRARIES))).toEqual(["go.mod", "go.sum"]);
  expect(JSON.stringify(moduleFiles(LIBRARIES))).not.toContain("github.com/aisk");
});

test("a library counts when it is imported, and not when it is mentioned", () => {
  expect(Object.keys(librariesIn(importing("fmt", `${JWT}/request`)))).toEqual([JWT]);
  expect(librariesIn({ "main.go": `package main\n\nconst name = "${JWT}"\n` })).toEqual({});
  const ignored = `//go:build ignore\n\n${importing(JWT)["main.go"]}`;
  expect(librariesIn({ "start.go": ignored })).toEqual({});
});

test.for([
  [["fmt"], false, false],
  [[vox.path], true, false],
  [[JWT], false, true],
  [[vox.path, JWT], true, true],
])("a program that imports %s requires no more than that", ([paths, withVox, withJwt]) => {
  const goMod = moduleFor(importing(...paths), vox)["go.mod"];
  expect([goMod.includes(vox.path), goMod.includes(JWT)]).toEqual([withVox, withJwt]);
});
