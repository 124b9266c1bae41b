package main

import (
	"bytes"
	"html/template"
	"log"
	"net/http"

	"github.com/aisk/vox"
)

const layoutSource = `<!doctype html>
<html lang="en">
<title>{{template "title" .}} | Towels</title>
<main>{{template "content" .}}</main>
`

var layout = template.Must(
	template.New("layout").Option("missingkey=error").Parse(layoutSource))

var searchPage = newPage(`
{{define "title"}}Search{{end}}
{{define "content"}}
<h1>Results for {{.Query}}</h1>
<a href="/search?q={{.Query}}&amp;page=2">Next page</a>
{{end}}`)

// newPage gives each page its own copy of the layout, because every page
// defines the same names.
func newPage(source string) *template.Template {
	return template.Must(template.Must(layout.Clone()).Parse(source))
}

// render fills the page in memory first, so a template that fails sends
// nothing of itself.
func render(res *vox.Response, status int, page *template.Template, data any) {
	var html bytes.Buffer
	if err := page.Execute(&html, data); err != nil {
		log.Print(err)
		res.Status, res.Body = http.StatusInternalServerError, "Internal Server Error\n"
		return
	}
	res.Header.Set("Content-Type", "text/html; charset=utf-8")
	res.Status, res.Body = status, html.Bytes()
}

func newApp() *vox.Application {
	app := vox.New()
	app.Get("/search", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		render(res, http.StatusOK, searchPage, map[string]any{"Query": req.URL.Query().Get("q")})
	})
	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}
