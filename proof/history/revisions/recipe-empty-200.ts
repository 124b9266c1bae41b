import type { Revision } from "../revision.ts";

export const revision: Revision = {
  program: "examples/error-handling",
  before: {
    edits: [
      {
        file: "main.go",
        find: "switch { case err != nil:",
        replace: "switch {\n\tcase res.DontRespond:\n\t\treturn\n\tcase err != nil:",
      },
    ],
  },
  exchanges: `GET /export HTTP/1.1

HTTP/1.1 500 Internal Server Error

{"error": {"status": 500, "message": "Something went wrong on our side."}}`,
};
