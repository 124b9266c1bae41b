package main

import (
	"net/http"
	"testing"

	"github.com/aisk/vox"
)

// /go-api/, /routing/ and /known-issues/
func TestRestOfPathReplacesAnEarlierRoute(t *testing.T) {
	for _, pair := range [][2]string{
		{"/admin/", "/admin/{page...}"},
		{"/admin/{page...}", "/admin/"},
		{"/admin/", "/admin/"},
	} {
		app := quietApp()
		app.Get(pair[0], sends("first"))
		app.Get(pair[1], sends("second"))
		expect(t, app, "GET", "/admin/", "200 second")
		expect(t, app, "GET", "/admin/users", "200 second")
	}
}

// /go-api/ and /routing/
func TestOnlyABadOrRepeatedPatternPanics(t *testing.T) {
	for pattern, want := range map[string]bool{
		"/towels/{id}":   true,
		"/towels/{name}": true,
		"/towel-{id}":    true,
		"/{kind}/new":    false,
	} {
		app := quietApp()
		app.Get("/towels/{id}", sends(""))
		if got := panics(func() { app.Get(pattern, sends("")) }); got != want {
			t.Errorf("%s: panicked: %t", pattern, got)
		}
	}
}

// /routing/ and /upgrade/
func TestMethodCountsBeforePath(t *testing.T) {
	app := quietApp()
	app.Route("*", "/api/ping", sends("ping"))
	app.Get("/", sends("home"))
	expect(t, app, "GET", "/api/ping", "200 home")
	expect(t, app, "POST", "/api/ping", "200 ping")
}

// /routing/
func TestOverlapGoesToTheEarlierLiteral(t *testing.T) {
	for _, patterns := range [][]string{{"/{color}/large", "/blue/{size}"}, {"/blue/{size}", "/{color}/large"}} {
		app := quietApp()
		for _, pattern := range patterns {
			app.Get(pattern, sends(pattern))
		}
		expect(t, app, "GET", "/blue/large", "200 /blue/{size}")
	}
}

// /routing/
func TestPatternWithoutLeadingSlashNeverMatches(t *testing.T) {
	app := quietApp()
	app.Get("towels/{id}", sends("towel"))
	app.Get("example.com/about", sends("about"))
	expect(t, app, "GET", "/towels/42", "404 Not Found")
	expect(t, app, "GET", "http://example.com/about", "404 Not Found")
}

// /routing/ and /known-issues/
func TestEscapesInAPath(t *testing.T) {
	app := quietApp()
	app.Get("/towels/{id}", sendsParam("id"))
	app.Get("/towels/{id}/reviews", sends("reviews"))
	app.Get("/files/{path...}", sendsParam("path"))
	expect(t, app, "GET", "/towels/42%2Freviews", "200 reviews")
	expect(t, app, "GET", "/towels/AC%2FDC", "404 Not Found")
	expect(t, app, "GET", "/towels/..%252F..%252Fetc", "200 ../../etc")
	expect(t, app, "GET", "/towels/%2525", "200 %")
	expect(t, app, "GET", "/files/../secret", "200 ../secret")
}

// /routing/
func TestPatternTable(t *testing.T) {
	for _, row := range []struct {
		pattern         string
		matches, misses []string
	}{
		{"/towels", []string{"/towels"}, []string{"/towels/", "/Towels"}},
		{"/towels/{id}", []string{"/towels/42"}, []string{"/towels/", "/towels/42/reviews"}},
		{"/files/{path...}", []string{"/files/", "/files/a/b.pdf"}, []string{"/files"}},
		{"/docs/", []string{"/docs/", "/docs/care/washing"}, []string{"/docs"}},
		{"/docs/{$}", []string{"/docs/"}, []string{"/docs/care"}},
	} {
		app := quietApp()
		app.Get(row.pattern, sends("match"))
		for _, path := range row.matches {
			expect(t, app, "GET", path, "200 match")
		}
		for _, path := range row.misses {
			expect(t, app, "GET", path, "404 Not Found")
		}
	}
}

// /go-api/
func TestPathValueIsNotFilled(t *testing.T) {
	app := quietApp()
	app.Get("/towels/{id}", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = []string{req.Params["id"], req.PathValue("id")}
	})
	expect(t, app, "GET", "/towels/42", `200 ["42",""]`)
}

// /upgrade/
func TestPatternsOfVersion05(t *testing.T) {
	app := quietApp()
	app.Get(`/towels/(?P<id>\d+)`, sends("towel"))
	app.Get(`/files/(?P<path>.*)`, sends("file"))
	app.Get("/hello/{name}", sendsParam("name"))
	expect(t, app, "GET", "/towels/42", "404 Not Found")
	expect(t, app, "GET", "/files/a.pdf", "404 Not Found")
	expect(t, app, "GET", "/hello/%3Cb%3E", "200 <b>")
}

// /comparison/ and /upgrade/
func TestHandlerAroundTheAppRunsBeforeRoutes(t *testing.T) {
	app := quietApp()
	app.Get("/new", sends("new"))
	rewrite := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		r.URL.Path = "/new"
		app.ServeHTTP(w, r)
	})
	expect(t, rewrite, "GET", "/old", "200 new")
}
