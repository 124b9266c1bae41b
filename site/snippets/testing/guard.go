package main

import (
	"crypto/subtle"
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
