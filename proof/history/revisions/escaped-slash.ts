import type { Revision } from "../revision.ts";

const routes = `app.Get("/towels/{id}", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = "Towel " + req.Params["id"]
	})
	app.Get("/towels/{id}/reviews", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = "Reviews of towel " + req.Params["id"]
	})
	return decodeOnce(app)`;

export const revision: Revision = {
  program: "examples/workarounds",
  edits: [{ file: "main.go", find: "return decodeOnce(app)", replace: routes }],
  before: { edits: [{ file: "main.go", find: "return decodeOnce(app)", replace: "return app" }] },
  exchanges: `GET /towels/42%2Freviews HTTP/1.1

HTTP/1.1 200 OK

Towel 42/reviews`,
  context: 6,
};
