import type { Revision } from "../revision.ts";

export const revision: Revision = {
  program: "examples/request-fields",
  before: {
    compiles: false,
    edits: [{ file: "main.go", find: "*vox.Response", replace: "*vox.Respomse" }],
  },
  exchanges: `GET /towels/42 HTTP/1.1
X-Secret: swordfish

HTTP/1.1 200 OK

{ "secret": "swordfish", ... }`,
  context: 0,
};
