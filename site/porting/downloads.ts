import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { type Files, readFolder, under } from "../../proof/workspace/workspace.ts";
import { readExampleFiles } from "../examples/files.ts";
import { coreExamples } from "./core-examples.ts";

/** What the porting page offers, by the name of its archive. A starter unpacks into the reader's folder. */
export function portingDownloads(root: string): Record<string, Files> {
  const starter = (name: string): Files => readFolder(join(root, "site/snippets/porting", name));
  const { express, "on-headers": onHeaders } = manifest.devDependencies;
  const project = { private: true, dependencies: { express, "on-headers": onHeaders } };
  const examples = coreExamples(root).map(({ example: id }) => {
    const { go, typescript } = readExampleFiles(root, id);
    return under(`core-examples/${id}`, { ...go, ...typescript });
  });
  return {
    "express.tgz": {
      ...starter("express"),
      "package.json": `${JSON.stringify(project, null, 2)}\n`,
    },
    "net-http.tgz": { ...starter("net-http"), "go.mod": "module host\n\ngo 1.22\n" },
    "core-examples.tgz": Object.assign({}, ...examples),
  };
}
