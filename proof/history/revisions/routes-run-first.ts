import type { Revision } from "../revision.ts";

export const revision: Revision = {
  program: "examples/guard-after-route",
  before: { vox: "0.5.0" },
  wrong: "after",
  exchanges: `GET /admin HTTP/1.1
X-API-Token: guess

HTTP/1.1 403 Forbidden
Set-Cookie: <absent>

You shall not pass!`,
};
