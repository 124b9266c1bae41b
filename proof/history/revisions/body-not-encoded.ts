import type { Revision } from "../revision.ts";

const route = `app.Use(encodeEarly)
	app.Get("/rating", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = map[string]float64{"average": math.NaN()}
	})`;

export const revision: Revision = {
  program: "examples/workarounds",
  edits: [
    { file: "main.go", find: '"mime"', replace: '"math"\n\t"mime"' },
    { file: "main.go", find: "app.Use(plainDefaults) app.Use(encodeEarly)", replace: route },
  ],
  before: {
    edits: [{ file: "main.go", find: "app.Use(encodeEarly) app.Get", replace: "app.Get" }],
  },
  exchanges: `GET /rating HTTP/1.1

HTTP/1.1 500 Internal Server Error

Something went wrong.`,
};
