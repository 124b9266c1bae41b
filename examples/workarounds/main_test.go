package main

import (
	"io"
	"math"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/aisk/vox"
)

func get(t *testing.T, app http.Handler, path string) (*http.Response, string, error) {
	server := httptest.NewServer(app)
	t.Cleanup(server.Close)
	response, err := http.Get(server.URL + path)
	if err != nil {
		return nil, "", err
	}
	body, err := io.ReadAll(response.Body)
	return response, string(body), err
}

func TestRecoveringSendsNoCookie(t *testing.T) {
	app := vox.New()
	app.Get("/", chain(recovering, func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.SetCookie(&http.Cookie{Name: "role", Value: "admin"})
		res.Header.Set("Content-Length", "1")
		panic("broken")
	}))
	response, body, err := get(t, app, "/")
	if err != nil || response.StatusCode != 500 || len(response.Cookies()) > 0 || body != "Something went wrong." {
		t.Errorf("got %v, %q, %v", response, body, err)
	}
}

func TestRecoveringBreaksOffADirectResponse(t *testing.T) {
	app := vox.New()
	app.Get("/", chain(recovering, func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.DontRespond = true
		io.WriteString(res.Writer, "half")
		panic(http.ErrAbortHandler)
	}))
	if _, body, err := get(t, app, "/"); err == nil {
		t.Errorf("got a whole response: %q", body)
	}
}

func TestEncodeEarlyChangesOnlyAFailure(t *testing.T) {
	for _, want := range []struct {
		value      any
		status     int
		kind, body string
	}{
		{math.NaN(), 500, "text/plain; charset=utf-8", "Something went wrong."},
		{make(chan int), 500, "text/plain; charset=utf-8", "Something went wrong."},
		{[]int{1}, 200, "application/json", "[1]"},
		{nil, 200, "application/json", "null"},
		{"text", 200, "text/plain; charset=utf-8", "text"},
		{struct{}{}, 404, "text/plain; charset=utf-8", "Not Found"},
	} {
		app := vox.New()
		app.Use(plainDefaults)
		app.Use(encodeEarly)
		app.Get("/", func(ctx *vox.Context, req *vox.Request, res *vox.Response) { res.Body = want.value })
		response, body, err := get(t, app, "/")
		if err != nil || response.StatusCode != want.status || response.Header.Get("Content-Type") != want.kind || body != want.body {
			t.Errorf("%T: got %v, %q, %v", want.value, response, body, err)
		}
	}
}

func TestDecodeOnceStillLetsAParameterHoldASlash(t *testing.T) {
	for path, want := range map[string]string{
		"/hello/..%252Fetc": "Hello, ..%2Fetc!",
		"/hello/..%2Fetc":   "Hello, ../etc!",
	} {
		if _, body, err := get(t, newApp(), path); body != want {
			t.Errorf("%s: got %q, %v", path, body, err)
		}
	}
}
