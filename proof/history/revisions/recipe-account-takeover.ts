import type { Revision } from "../revision.ts";

export const revision: Revision = {
  program: "examples/permissions",
  before: {
    edits: [
      {
        file: "main.go",
        find: `case !covers(actor, before):
          // Whoever sets an account's password or email address can sign in as it.
          return "That account has permissions that you lack."
          case after == nil:`,
        replace: "case after == nil:",
      },
    ],
  },
  exchanges: `PATCH /admin/users/olga HTTP/1.1
X-Demo-User: cleo
Content-Type: application/json

{"password": "mine-now"}

HTTP/1.1 403 Forbidden

That account has permissions that you lack.`,
  context: 2,
};
