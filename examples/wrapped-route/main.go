package main

import (
	"crypto/subtle"
	"log"
	"net/http"
	"time"

	"github.com/aisk/vox"
)

func timing(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	start := time.Now()
	ctx.Next()
	res.Header.Set("X-Response-Time", time.Since(start).String())
}

// requireToken makes a guard that lets in only requests with the token.
func requireToken(token string) vox.Handler {
	want := []byte("Bearer " + token)
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		got := []byte(req.Header.Get("Authorization"))
		if token == "" || subtle.ConstantTimeCompare(got, want) != 1 {
			res.Status = http.StatusUnauthorized
			res.Header.Set("WWW-Authenticate", "Bearer")
			res.Body = "Sign in first."
			return
		}
		ctx.Next()
	}
}

func admin(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	res.SetCookie(&http.Cookie{Name: "role", Value: "admin"})
	time.Sleep(50 * time.Millisecond)
	res.Body = "Welcome in."
}

func newApp() *vox.Application {
	app := vox.New()

	guard := requireToken("a-secret")
	app.Get("/admin", chain(timing, guard, admin))

	app.Get("/about", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = "We sell towels."
	})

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
