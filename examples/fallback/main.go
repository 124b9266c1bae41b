package main

import (
	"log"
	"net/http"

	"github.com/aisk/vox"
)

func newApp() *vox.Application {
	app := vox.New()

	app.Use(func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		ctx.Next()
		// Until a handler sets a body, Vox keeps an empty struct there.
		if res.Status != 0 || res.Body != (struct{}{}) || res.DontRespond {
			return
		}
		res.Status = http.StatusNotFound
		res.Body = "No such page. Try /about."
	})

	app.Get("/about", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = "We sell towels."
	})

	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}
