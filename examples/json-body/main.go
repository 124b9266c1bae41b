package main

import (
	"errors"
	"log"
	"net/http"

	"github.com/aisk/vox"
)

type Towel struct {
	Color string `json:"color"`
	Size  string `json:"size"`
}

func newApp() *vox.Application {
	app := vox.New()

	app.Post("/towels", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		var towel Towel
		err := req.JSON(&towel)
		if errors.Is(err, vox.ErrNotAcceptable) {
			res.Status = http.StatusUnsupportedMediaType
			res.Body = "Send the towel as application/json."
			return
		}
		if err != nil || towel.Color == "" || towel.Size == "" {
			res.Status = http.StatusUnprocessableEntity
			res.Body = "A towel is JSON with a color and a size."
			return
		}
		res.Status = http.StatusCreated
		res.Body = towel
	})

	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}
