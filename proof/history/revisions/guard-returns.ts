import type { Revision } from "../revision.ts";

export const revision: Revision = {
  program: "examples/terminate-early",
  before: {
    edits: [
      {
        file: "main.go",
        find: `!= "a-secret" {
          res.Status = http.StatusForbidden
          res.Body = "You shall not pass!"
          return
        }
        ctx.Next()`,
        replace: `== "a-secret" {
			ctx.Next()
		}
		res.Status = http.StatusForbidden
		res.Body = "You shall not pass!"`,
      },
    ],
  },
  exchanges: `GET / HTTP/1.1
X-API-Token: a-secret

HTTP/1.1 200 OK

Welcome in.`,
  context: 1,
};
