import type { Revision } from "../revision.ts";

export const revision: Revision = {
  program: "examples/create-towel",
  before: {
    compiles: false,
    edits: [{ file: "main.go", find: "req *vox.Request", replace: "*vox.Request" }],
  },
  exchanges: `POST /towels HTTP/1.1

HTTP/1.1 201 Created

new towel is created!`,
  context: 1,
};
