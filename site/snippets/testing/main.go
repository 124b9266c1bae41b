package main

import (
	"log"
	"net/http"
	"sync"

	"github.com/aisk/vox"
)

func noStore(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	res.Header.Set("Cache-Control", "no-store")
	ctx.Next()
}

func newApp(towels *sync.Map) *vox.Application {
	app := vox.New()
	app.Use(noStore)

	app.Get("/towels/{id}", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		if color, ok := towels.Load(req.Params["id"]); ok {
			res.Body = map[string]any{"color": color}
		}
	})

	remove := func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		towels.Delete(req.Params["id"])
		res.Status, res.Body = http.StatusNoContent, ""
	}
	app.Delete("/towels/{id}", chain(requireToken("a-secret"), remove))

	return app
}

func main() {
	var towels sync.Map
	towels.Store("42", "blue")
	log.Fatal(newApp(&towels).Run("localhost:3000"))
}
