import type { Revision } from "../revision.ts";

export const revision: Revision = {
  program: "examples/fallback",
  before: {
    edits: [
      {
        file: "main.go",
        find: `// Until a handler sets a body, Vox keeps an empty struct there.
          if res.Status != 0 || res.Body != (struct{}{}) || res.DontRespond {`,
        replace: "if res.Status > 0 {",
      },
    ],
  },
  exchanges: `GET /about HTTP/1.1

HTTP/1.1 200 OK

We sell towels.`,
  context: 2,
};
