import type { Revision } from "../revision.ts";

export const revision: Revision = {
  program: "examples/json-body",
  before: { edits: [{ file: "main.go", find: 'a size." return', replace: 'a size."' }] },
  exchanges: `POST /towels HTTP/1.1
Content-Type: application/json

{ "color": "blue",

HTTP/1.1 422 Unprocessable Entity

A towel is JSON with a color and a size.`,
};
