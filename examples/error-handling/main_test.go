package main

import (
	"bytes"
	"errors"
	"io"
	"log"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"github.com/aisk/vox"
)

type outcome struct {
	status             int // 0 if the response was broken off
	body, cookies, log string
}

// serve runs a handler inside answers, and both inside middleware that sets a cookie.
func serve(t *testing.T, handler func(res *vox.Response)) (got outcome) {
	var logged bytes.Buffer
	log.SetOutput(&logged)
	defer log.SetOutput(os.Stderr)

	app := vox.New()
	app.SetConfig("logging:disable", "true")
	app.Get("/", chain(func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.SetCookie(&http.Cookie{Name: "theme", Value: "dark"})
		ctx.Next()
	}, answers, func(ctx *vox.Context, req *vox.Request, res *vox.Response) { handler(res) }))
	server := httptest.NewServer(app)
	if res, err := server.Client().Get(server.URL); err == nil {
		if body, err := io.ReadAll(res.Body); err == nil {
			got = outcome{status: res.StatusCode, body: string(body), cookies: strings.Join(res.Header["Set-Cookie"], " ")}
		}
		res.Body.Close()
	}
	server.Close()
	got.log = logged.String()
	return got
}

func TestEveryFailureIsLoggedAndNeverA200(t *testing.T) {
	failure := errors.New("hunter2")
	for name, each := range map[string]struct {
		status  int
		handler func(*vox.Response)
	}{
		"an error after DontRespond": {500, func(res *vox.Response) { res.DontRespond, res.Body = true, failure }},
		"a panic after DontRespond":  {500, func(res *vox.Response) { res.DontRespond = true; panic(failure) }},
		"a panic after a status":     {500, func(res *vox.Response) { res.Status = 404; panic(failure) }},
		"an error with a status":     {409, func(res *vox.Response) { res.Status, res.Body = 409, failure }},
		"a result that is not JSON":  {500, func(res *vox.Response) { res.Body = math.NaN() }},
		"a 422 that is not JSON":     {500, func(res *vox.Response) { res.Status, res.Body = 422, make(chan int) }},
		"an error after a write":     {0, func(res *vox.Response) { res.Writer.Write([]byte("half")); res.Body = failure }},
		"a panic after a flush":      {0, func(res *vox.Response) { http.NewResponseController(res.Writer).Flush(); panic(failure) }},
	} {
		got := serve(t, each.handler)
		if got.status != each.status || got.log == "" || strings.Contains(got.body, "hunter2") {
			t.Errorf("%s: got %+v, want status %d, a line in the log and no secret", name, got, each.status)
		}
	}
}

func TestAPublicErrorWithoutAStatusIsA500(t *testing.T) {
	got := serve(t, func(res *vox.Response) { res.Body = publicError{Message: "Sold out."} })
	if got.status != 500 || got.body != `{"error":{"status":500,"message":"Sold out."}}` {
		t.Errorf("got %+v", got)
	}
}

func TestOnlyTheFailedHandlersCookieIsDropped(t *testing.T) {
	got := serve(t, func(res *vox.Response) {
		res.SetCookie(&http.Cookie{Name: "session", Value: "half-made"})
		panic("a bug")
	})
	if got.cookies != "theme=dark" {
		t.Errorf("got the cookies %q, want theme=dark", got.cookies)
	}
}

func TestBodiesThatAreNotWrapped(t *testing.T) {
	for name, handler := range map[string]func(*vox.Response){
		"bytes":          func(res *vox.Response) { res.Body = []byte("mine") },
		"typed text":     func(res *vox.Response) { res.Header.Set("Content-Type", "text/csv"); res.Body = "mine" },
		"a direct write": func(res *vox.Response) { res.Writer.Write([]byte("mine")) },
	} {
		if got := serve(t, handler); got.status != 200 || got.body != "mine" {
			t.Errorf("%s: got %+v, want 200 and the body unchanged", name, got)
		}
	}
}
