// What /upgrade/ says about Vox 0.5.0, which this file is run on.
package main

import (
	"net/http/httptest"
	"testing"

	"github.com/aisk/vox"
)

func TestRoutesOfVersion05(t *testing.T) {
	app := vox.New()
	for _, pattern := range []string{"/", "/docs/", "/hello/{name}", "/hello/new", `/towels/(?P<id>\d+)`, "/files/(?P<path>.*)"} {
		app.Get(pattern, func(ctx *vox.Context, req *vox.Request, res *vox.Response) { res.Body = pattern })
	}
	app.Use(func(ctx *vox.Context, req *vox.Request, res *vox.Response) { res.Body = "no route" })

	for path, want := range map[string]string{
		"/":              "/",
		"/docs/":         "/docs/",
		"/docs/care":     "no route",
		"/hello/new":     "/hello/{name}",
		"/hello/a-b_c.1": "/hello/{name}",
		"/hello/%3Cb%3E": "no route",
		"/towels/42":     `/towels/(?P<id>\d+)`,
		"/towels/blue":   "no route",
		"/files/a/b.pdf": "/files/(?P<path>.*)",
	} {
		got := httptest.NewRecorder()
		if app.ServeHTTP(got, httptest.NewRequest("GET", path, nil)); got.Body.String() != want {
			t.Errorf("%s: got %q, want %q", path, got.Body, want)
		}
	}
}
