package main

import (
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/aisk/vox"
)

func get(app *vox.Application, path string) (int, string) {
	res := httptest.NewRecorder()
	app.ServeHTTP(res, httptest.NewRequest("GET", path, nil))
	return res.Code, res.Body.String()
}

func withPage(source string) *vox.Application {
	app, page := newApp(), newPage(source)
	app.Get("/other", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		render(res, 200, page, map[string]any{})
	})
	return app
}

func TestUsersTextStaysText(t *testing.T) {
	_, body := get(newApp(), "/search?q="+url.QueryEscape(`"><script>&`))
	for _, want := range []string{"Results for &#34;&gt;&lt;script&gt;&amp;<", "?q=%22%3e%3cscript%3e%26&"} {
		if !strings.Contains(body, want) {
			t.Errorf("%s is missing from:\n%s", want, body)
		}
	}
}

func TestAFailingTemplateSendsNoHalfPage(t *testing.T) {
	app := withPage(`{{define "title"}}Other{{end}} {{define "content"}}Half {{.Misspelt}}{{end}}`)
	if status, body := get(app, "/other"); status != 500 || body != "Internal Server Error\n" {
		t.Errorf("got %d %q, want a plain 500", status, body)
	}
}

func TestPagesKeepTheirOwnContent(t *testing.T) {
	app := withPage(`{{define "title"}}Other{{end}} {{define "content"}}Hello{{end}}`)
	for path, want := range map[string]string{"/other": "<title>Other |", "/search": "<title>Search |"} {
		if _, body := get(app, path); !strings.Contains(body, want) {
			t.Errorf("%s is missing from:\n%s", want, body)
		}
	}
}
