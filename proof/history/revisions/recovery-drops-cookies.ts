import type { Revision } from "../revision.ts";

export const revision: Revision = {
  program: "examples/workarounds",
  edits: [
    {
      file: "main.go",
      find: 'panic("the database',
      replace: 'res.SetCookie(&http.Cookie{Name: "role", Value: "admin"})\npanic("the database',
    },
  ],
  before: {
    edits: [
      {
        file: "main.go",
        find: "debug.Stack()) fail(res)",
        replace: `debug.Stack())
			res.Status = http.StatusInternalServerError
			res.Body = "Something went wrong."`,
      },
    ],
  },
  exchanges: `GET /broken HTTP/1.1

HTTP/1.1 500 Internal Server Error
Set-Cookie: <absent>

Something went wrong.`,
  context: 8,
};
