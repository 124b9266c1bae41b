package main

import (
	"errors"
	"math"
	"net/http"
	"testing"

	"github.com/aisk/vox"
)

// /response/
func TestEmptyStructIsNoBody(t *testing.T) {
	app := quietApp()
	app.Get("/struct", sends(struct{}{}))
	app.Get("/map", sends(map[string]any{}))
	expect(t, app, "GET", "/struct", "404 Not Found")
	expect(t, app, "GET", "/map", "200 {}")
}

// /response/, /known-issues/ and /deploy/
func TestBodyThatCannotBeEncodedDropsTheConnection(t *testing.T) {
	for _, body := range []any{math.NaN(), math.Inf(1), make(chan int), func() {}} {
		app := quietApp()
		app.Get("/", sends(map[string]any{"value": body}))
		app.Use(func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
			defer func() { _ = recover() }()
			ctx.Next()
		})
		if response, err := http.Get(serve(t, app).URL); err == nil {
			t.Errorf("%T: got %s", body, response.Status)
		}
	}
}

// /response/
func TestErrorKeepsAStatusThatWasSet(t *testing.T) {
	app := quietApp()
	app.Get("/", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Status, res.Body = http.StatusConflict, errors.New("taken")
	})
	expect(t, app, "GET", "/", "409 taken")
}

// /go-api/
func TestCookieWithABadNameIsDropped(t *testing.T) {
	app := quietApp()
	app.Get("/", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.SetCookie(&http.Cookie{Name: "bad name", Value: "1"})
		res.SetCookie(&http.Cookie{Name: "good", Value: "1"})
	})
	if got := record(app, "GET", "/").Header().Values("Set-Cookie"); len(got) != 1 || got[0] != "good=1" {
		t.Errorf("got %q", got)
	}
}

// /run/
func TestRedirectLeavesAStrippedPrefix(t *testing.T) {
	app := quietApp()
	app.Get("/old", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Redirect(req.URL.Query().Get("to"), http.StatusFound)
	})
	mux := http.NewServeMux()
	mux.Handle("/api/", http.StripPrefix("/api", app))
	for to, want := range map[string]string{"new": "/new", "/api/new": "/api/new"} {
		if got := record(mux, "GET", "/api/old?to="+to).Header().Get("Location"); got != want {
			t.Errorf("to %s: got %s, want %s", to, got, want)
		}
	}
}
