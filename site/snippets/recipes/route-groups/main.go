package main

import (
	"log"
	"net/http"
	"slices"
	"strings"

	"github.com/aisk/vox"
)

// group adds routes below one prefix, each inside the same middleware.
type group struct {
	app        *vox.Application
	prefix     string
	middleware []vox.Handler
}

// Group makes a group inside this one. The outer group's middleware runs
// first.
func (g group) Group(prefix string, middleware ...vox.Handler) group {
	// Concat copies, so two groups never share the end of one slice.
	return group{g.app, g.path(prefix), slices.Concat(g.middleware, middleware)}
}

// Route adds a route. The pattern "" is the group's own path.
func (g group) Route(method, pattern string, handlers ...vox.Handler) {
	g.app.Route(method, g.path(pattern), chain(slices.Concat(g.middleware, handlers)...))
}

func (g group) path(rest string) string {
	if rest == "" {
		return g.prefix
	}
	return strings.TrimSuffix(g.prefix, "/") + "/" + strings.TrimPrefix(rest, "/")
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

func newApp() *vox.Application {
	app := vox.New()
	root := group{app: app}
	root.Route("GET", "/health", say("Healthy."))

	api := root.Group("/api", requireRole("member", "admin"))
	api.Route("GET", "/towels", say("Two towels."))

	admin := api.Group("/admin", requireRole("admin"))
	admin.Route("DELETE", "/towels/{id}", say("Deleted."))

	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}

// ---- Demo only, from here to the end. ----

// requireRole trusts a header that any client can set.
func requireRole(allowed ...string) vox.Handler {
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		if !slices.Contains(allowed, req.Header.Get("X-Demo-Role")) {
			res.Status, res.Body = http.StatusForbidden, "Forbidden\n"
			return
		}
		ctx.Next()
	}
}

func say(text string) vox.Handler {
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = text + "\n"
	}
}
