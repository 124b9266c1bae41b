import type { Revision } from "../revision.ts";

const find = 'app.Get("/admin", chain(timing, guard, admin))';

export const revision: Revision = {
  program: "examples/wrapped-route",
  before: {
    edits: [
      {
        file: "main.go",
        find,
        replace: 'app.Get("/admin/", chain(guard, admin))\n\tapp.Get("/admin/{page...}", admin)',
      },
    ],
  },
  after: {
    edits: [{ file: "main.go", find, replace: 'app.Get("/admin/{page...}", chain(guard, admin))' }],
  },
  exchanges: `GET /admin/ HTTP/1.1

HTTP/1.1 401 Unauthorized

Sign in first.`,
  context: 0,
};
