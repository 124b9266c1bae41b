package main

import (
	"log"

	"github.com/aisk/vox"
)

func newApp() *vox.Application {
	app := vox.New()

	app.Post("/echo", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		var value any
		if err := req.JSON(&value); err != nil {
			// WRONG: with no body set, the 406 says "Not Found".
			return
		}
		res.Body = map[string]any{"received": value}
	})

	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}
