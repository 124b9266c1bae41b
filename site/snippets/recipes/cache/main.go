package main

import (
	"cmp"
	"log"
	"net/http"
	"os"
	"time"

	"github.com/aisk/vox"
)

func newApp(store *memcached) *vox.Application {
	app := vox.New()
	// Pass your own way to find the user.
	limit := limited(store, "api", 60, time.Minute, demoUser)
	cache := cached(store, time.Minute, demoUser)

	app.Get("/orders", chain(limit, cache, func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = map[string]string{"ordersOf": demoUser(ctx, req)}
	}))

	app.Post("/orders", chain(limit, func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		// Save the order here, before its copies are removed.
		forget(store, demoUser(ctx, req), "/orders", "/orders?page=1")
		res.Status, res.Body = http.StatusCreated, "Ordered.\n"
	}))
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
	store := newMemcached(cmp.Or(os.Getenv("MEMCACHED"), "127.0.0.1:11211"), time.Second)
	log.Fatal(newApp(store).Run("localhost:3000"))
}

// ---- Demo only, from here to the end. ----

// demoUser trusts a header that any client can set.
func demoUser(ctx *vox.Context, req *vox.Request) string {
	return req.Header.Get("X-Demo-User")
}
