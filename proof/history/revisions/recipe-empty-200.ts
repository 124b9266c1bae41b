import type { Revision } from "../revision.ts";

export const revision: Revision = {
  program: "examples/error-handling",
  before: {
    edits: [
      {
        file: "main.go",
        find: "res.DontRespond = true } if err == nil && (!res.DontRespond || !writer.started && res.Status >= 400) {",
        replace:
          "res.DontRespond = true\n\t}\n\tif res.DontRespond {\n\t\treturn\n\t}\n\tif err == nil {",
      },
    ],
  },
  exchanges: `GET /export HTTP/1.1

HTTP/1.1 500 Internal Server Error

{"error": {"status": 500, "message": "Something went wrong on our side."}}`,
};
