package main

import (
	"log"
	"net/http"
	"strings"

	"github.com/aisk/vox"
)

// #region checkedRoutes

// checkedRoutes gives an app.Route that panics on a conflict, as ServeMux does.
func checkedRoutes(app *vox.Application) func(method, path string, handler vox.Handler) {
	mux := http.NewServeMux()
	return func(method, path string, handler vox.Handler) {
		mux.Handle(strings.TrimPrefix(method+" "+path, "* "), http.NotFoundHandler())
		app.Route(method, path, handler)
	}
}

// #endregion

func main() {
	app := vox.New()
	route := checkedRoutes(app)
	route("GET", "/towels/", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = "We sell towels."
	})
	log.Fatal(app.Run("localhost:3000"))
}
