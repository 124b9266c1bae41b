package main

import (
	"log"

	"github.com/aisk/vox"
)

// stack is filled by each file's init, before main starts.
var stack []vox.Handler

func main() {
	app := vox.New()
	for _, middleware := range stack {
		app.Use(middleware)
	}
	app.Use(func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Header.Add("X-Trace", "handler")
		res.Body = "Done."
	})
	log.Fatal(app.Run("localhost:3000"))
}
