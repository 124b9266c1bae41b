import type { Revision } from "../revision.ts";

const handlers = `app.Get("/greeting", chain(func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		ctx.Context = context.WithValue(ctx.Context, "user", "Ada")
	}))
	app.Use(func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = map[string]any{"user": ctx.Value("user")}
	})

	return app`;

export const revision: Revision = {
  program: "examples/wrapped-route",
  edits: [
    { file: "main.go", find: '"crypto/subtle"', replace: '"context"\n\t"crypto/subtle"' },
    { file: "main.go", find: "return app", replace: handlers },
  ],
  before: {
    edits: [
      {
        file: "main.go",
        find: `defer func(next func()) { ctx.Next = next }(ctx.Next)
          ctx.Next = func() { chain(handlers[1:]...)(ctx, req, res) }
          handlers[0](ctx, req, res)`,
        replace: `inner := *ctx
		inner.Next = func() { chain(handlers[1:]...)(&inner, req, res) }
		handlers[0](&inner, req, res)`,
      },
    ],
  },
  exchanges: `GET /greeting HTTP/1.1

HTTP/1.1 200 OK

{ "user": "Ada" }`,
  context: 0,
};
