package main

import (
	"crypto/subtle"
	"log"
	"net/http"

	"github.com/aisk/vox"
)

// requireToken makes a guard that lets in only requests with the token.
func requireToken(token string) vox.Handler {
	want := []byte("Bearer " + token)
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		got := []byte(req.Header.Get("Authorization"))
		if token == "" || subtle.ConstantTimeCompare(got, want) != 1 {
			res.Status = http.StatusUnauthorized
			res.Header.Set("WWW-Authenticate", "Bearer")
			res.Body = "Send a valid token."
			return
		}
		ctx.Next()
	}
}

func orders(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	res.Body = []string{"blue towel", "white towel"}
}

func newApp() *vox.Application {
	app := vox.New()

	app.Get("/{$}", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = "Hello, world!"
	})

	// #region hello
	app.Get("/hello/{name}", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = map[string]string{"hello": req.Params["name"]}
	})
	// #endregion

	// In production, read the token from the environment.
	app.Get("/orders", chain(requireToken("a-secret"), orders))

	return app
}

// chain joins handlers into one. In each, Next runs the one after it.
func chain(handlers ...vox.Handler) vox.Handler {
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		if len(handlers) == 0 {
			return
		}
		defer func(next func()) { ctx.Next = next }(ctx.Next)
		ctx.Next = func() { chain(handlers[1:]...)(ctx, req, res) }
		handlers[0](ctx, req, res)
	}
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}
