// The tests in this folder run what the pages say about Vox where no check can.
// Each names the page whose sentence it holds. This file has what they share.
package main

import (
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/aisk/vox"
)

func quietApp() *vox.Application {
	app := vox.New()
	app.SetConfig("logging:disable", "true")
	return app
}

func sends(body any) vox.Handler {
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) { res.Body = body }
}

func sendsParam(name string) vox.Handler {
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) { res.Body = req.Params[name] }
}

func record(app http.Handler, method, target string) *httptest.ResponseRecorder {
	got := httptest.NewRecorder()
	app.ServeHTTP(got, httptest.NewRequest(method, target, nil))
	return got
}

// expect compares the status and the body, as in "200 Hello".
func expect(t *testing.T, app http.Handler, method, target, want string) {
	t.Helper()
	response := record(app, method, target)
	if got := fmt.Sprint(response.Code, " ", response.Body); got != want {
		t.Errorf("%s %s: got %q, want %q", method, target, got, want)
	}
}

func panics(work func()) (did bool) {
	defer func() { did = recover() != nil }()
	work()
	return false
}

// serve listens on a loopback port until the test ends.
func serve(t *testing.T, app http.Handler) *httptest.Server {
	server := httptest.NewUnstartedServer(app)
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	server.Start()
	t.Cleanup(server.Close)
	return server
}

func main() {}
