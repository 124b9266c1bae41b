import type { Revision } from "../revision.ts";

export const revision: Revision = {
  program: "examples/wrapped-route",
  before: {
    edits: [
      {
        file: "main.go",
        find: 'app.Get("/admin", chain(timing, guard, admin))',
        replace: 'app.Use(timing)\n\tapp.Use(guard)\n\tapp.Get("/admin", admin)',
      },
    ],
  },
  exchanges: `GET /admin HTTP/1.1
Authorization: Bearer guess

HTTP/1.1 401 Unauthorized
Set-Cookie: <absent>

Sign in first.`,
  context: 1,
};
