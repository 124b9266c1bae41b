package main

import (
	"log"
	"net/http"

	"github.com/aisk/vox"
)

func newApp() *vox.Application {
	app := vox.New()

	app.Get("/draft", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Header.Set("X-Draft", "yes") // Neither a status nor a body.
	})

	app.Post("/towels", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		// WRONG: with no body set, the 201 says "Not Found".
		res.Status = http.StatusCreated
	})

	app.Delete("/towels/{id}", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Status = http.StatusNoContent
	})

	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}
