package main

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"regexp"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"github.com/aisk/vox"
)

// /request/
func TestMaxBytesReaderLimitsJSON(t *testing.T) {
	app := quietApp()
	app.Post("/", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		req.Body = http.MaxBytesReader(res.Writer, req.Body, 8)
		var text string
		res.Body = req.JSON(&text) == nil
	})
	for body, want := range map[string]string{`"short"`: "true", `"far too long"`: "false"} {
		req, got := httptest.NewRequest("POST", "/", strings.NewReader(body)), httptest.NewRecorder()
		req.Header.Set("Content-Type", "application/json")
		if app.ServeHTTP(got, req); got.Body.String() != want {
			t.Errorf("%s: decoded: %s", body, got.Body)
		}
	}
}

// /go-api/
func TestRequestContextLacksAStoredValue(t *testing.T) {
	type key struct{}
	app := quietApp()
	app.Get("/", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		ctx.Context = context.WithValue(ctx.Context, key{}, "Ada")
	})
	app.Use(func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = []any{ctx.Value(key{}), req.Context().Value(key{})}
	})
	expect(t, app, "GET", "/", `200 ["Ada",null]`)
}

// /context/ and /go-api/
func TestContextMadeFromCtxItselfEndsTheProgram(t *testing.T) {
	type key struct{}
	if os.Getenv("CRASH") != "" {
		debug.SetMaxStack(1 << 20)
		app := quietApp()
		app.Get("/", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
			defer func() { _ = recover() }()
			ctx.Context = context.WithValue(ctx, key{}, "Ada")
			fmt.Println("stored", ctx.Value(key{}))
			ctx.Done()
		})
		record(app, "GET", "/")
		return
	}
	child := exec.Command(os.Args[0], "-test.run="+t.Name())
	child.Env = append(os.Environ(), "CRASH=1")
	output, _ := child.CombinedOutput()
	if !regexp.MustCompile(`(?s)stored Ada.*fatal error: stack overflow`).Match(output) {
		t.Errorf("got %s", output)
	}
}

// /context/
func TestDisconnectIsSeenOnlyOnceTheBodyIsRead(t *testing.T) {
	left, seen := make(chan struct{}), make(chan [2]bool)
	cancelledWithin := func(ctx context.Context, wait time.Duration) bool {
		select {
		case <-ctx.Done():
			return true
		case <-time.After(wait):
			return false
		}
	}
	app := quietApp()
	app.Post("/", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		<-left
		unread := cancelledWithin(ctx, 200*time.Millisecond)
		io.ReadAll(req.Body)
		seen <- [2]bool{unread, cancelledWithin(ctx, time.Minute)}
	})
	client, err := net.Dial("tcp", serve(t, app).Listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	fmt.Fprint(client, "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 2\r\n\r\nhi")
	client.Close()
	close(left)
	if got := <-seen; got != [2]bool{false, true} {
		t.Errorf("cancelled before and after reading the body: %v", got)
	}
}
