import type { Revision } from "../revision.ts";

export const revision: Revision = {
  program: "examples/hello-world",
  before: {
    compiles: false,
    edits: [{ file: "main.go", find: '"localhost:3000"', replace: '"localhost:3000", nil' }],
  },
  exchanges: `GET / HTTP/1.1

HTTP/1.1 200 OK

Hello, world!`,
  context: 1,
};
