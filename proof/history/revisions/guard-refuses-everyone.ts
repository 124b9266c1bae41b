import type { Revision } from "../revision.ts";

import { revision as repair } from "./guard-returns.ts";

const guard = `app.Use(func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
  if req.Header.Get("X-API-Token") != "a-secret" {
    res.Status = http.StatusForbidden
    res.Body = "You shall not pass!"
    return
  }
  ctx.Next()
})`;

export const revision: Revision = {
  program: repair.program,
  // So that both versions use net/http, and the diff has no import in it.
  edits: [{ file: "main.go", find: '"open")', replace: '"open")\nres.Status = http.StatusOK' }],
  before: { edits: [{ file: "main.go", find: guard, replace: "" }] },
  after: repair.before,
  wrong: "after",
  exchanges: repair.exchanges,
  context: 0,
};
