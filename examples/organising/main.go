package main

import (
	"log"
	"slices"
	"strconv"
	"sync/atomic"

	"github.com/aisk/vox"
)

// trace is all that the middleware here does: it adds its name to X-Trace on the way in and on the way out.
func trace(name string, ctx *vox.Context, res *vox.Response) {
	res.Header.Add("X-Trace", name+":in")
	ctx.Next()
	res.Header.Add("X-Trace", name+":out")
}

func handler(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	res.Header.Add("X-Trace", "handler")
	res.Body = "Done."
}

// Form 1: a function.
func logger(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	trace("logger", ctx, res)
}

func ratelimit(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	trace("ratelimit", ctx, res)
}

func auth(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	trace("auth", ctx, res)
}

// Form 2: a factory. Each handler that it makes keeps its own options.
func step(opts options) vox.Handler {
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		trace(opts.name, ctx, res)
	}
}

type options struct {
	name string
}

// Form 3: a type with state, which all requests share.
type counter struct {
	name string
	seen atomic.Int64
}

// A pointer receiver, so that each request does not count on a copy.
func (c *counter) handle(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	res.Header.Set("X-Seen", strconv.FormatInt(c.seen.Add(1), 10))
	trace(c.name, ctx, res)
}

func inFileOrder(files map[string]vox.Handler) (stack []vox.Handler) {
	var names []string
	for name := range files {
		names = append(names, name)
	}
	slices.Sort(names)
	for _, name := range names {
		stack = append(stack, files[name])
	}
	return stack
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

	var factories, types []vox.Handler
	for _, name := range []string{"logger", "ratelimit", "auth"} {
		factories = append(factories, step(options{name: name}))
		types = append(types, (&counter{name: name}).handle)
	}
	app.Get("/factories", chain(append(factories, handler)...))
	app.Get("/types", chain(append(types, handler)...))

	// Order 1: as a list.
	stack := []vox.Handler{logger, ratelimit, auth}
	app.Get("/list", chain(append(stack, handler)...))

	// Order 2: by file name, however the files were found.
	files := map[string]vox.Handler{"03_auth": auth, "01_logger": logger, "02_ratelimit": ratelimit}
	app.Get("/files", chain(append(inFileOrder(files), handler)...))

	// Order 3: singly. Use middleware runs after any route, so the first one stops if a route has answered.
	app.Use(func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		if res.Header.Get("X-Trace") == "" {
			ctx.Next()
		}
	})
	app.Use(logger)
	app.Use(ratelimit)
	app.Use(auth)
	app.Use(handler)

	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}
