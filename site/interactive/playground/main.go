package main

import (
	"fmt"
	"log"
	"net/http"
	"time"

	"github.com/aisk/vox"
)

// #region handlers
func route(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	time.Sleep(50 * time.Millisecond)
	res.SetCookie(&http.Cookie{Name: "session", Value: "admin"})
	res.Body = "Welcome in."
}

func guard(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	if req.Header.Get("X-API-Token") != "a-secret" {
		res.Status = 403
		res.Body = "You shall not pass!"
		return
	}
	ctx.Next()
}

func timing(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	start := time.Now()
	ctx.Next()
	res.Header.Set("X-Response-Time", time.Since(start).String())
}

// unset is the body of a response until a handler sets one.
var unset = struct{}{}

func fallback(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	if res.Body != unset {
		ctx.Next()
		return
	}
	res.Status = 404
	res.Body = "Nothing lives here."
}

func logger(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	ctx.Next()
	status := res.Status
	if status == 0 && res.Body == unset {
		status = 404
	} else if status == 0 {
		status = 200
	}
	fmt.Println(req.Method, req.URL.EscapedPath(), status)
}

// chain joins handlers into one, the first outermost.
func chain(handlers ...vox.Handler) vox.Handler {
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		if len(handlers) == 0 {
			return
		}
		// A copy, so that the app's own Next stays as it was.
		inner := *ctx
		inner.Next = func() { chain(handlers[1:]...)(&inner, req, res) }
		handlers[0](&inner, req, res)
	}
}

// #endregion

func newApp() *vox.Application {
	app := vox.New()
	app.Use(timing)
	app.Use(guard)
	app.Get("/admin", route)
	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}
