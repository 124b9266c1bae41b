package main

import (
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/aisk/vox"
)

// logOf gives what an app with this one route prints for a request.
func logOf(t *testing.T, handler vox.Handler, target, disable string) string {
	file, err := os.Create(filepath.Join(t.TempDir(), "log"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	defer func(stdout *os.File) { os.Stdout = stdout }(os.Stdout)
	os.Stdout = file

	app := vox.New()
	app.SetConfig("logging:disable", disable)
	app.Get("/", handler)
	panics(func() { record(app, "GET", target) })
	printed, _ := os.ReadFile(file.Name())
	return string(printed)
}

// /run/ and /known-issues/
func TestRequestLog(t *testing.T) {
	direct := func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.DontRespond = true
		res.Writer.Write([]byte("ok"))
	}
	broken := func(ctx *vox.Context, req *vox.Request, res *vox.Response) { panic("broken") }
	for want, got := range map[string]string{
		`^\S+ - - \[.+\] "GET /a HTTP/1.1" 200 2\n$`: logOf(t, sends("ok"), "/a?token=secret", ""),
		`"GET /a\nanything HTTP`:                     logOf(t, sends("ok"), "/a%0Aanything", ""),
		`" 0 2\n$`:                                   logOf(t, direct, "/", ""),
		`^$`:                                         logOf(t, sends("ok"), "/", "false") + logOf(t, broken, "/", ""),
	} {
		if !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("got %q, want %s", got, want)
		}
	}
}

// /known-issues/ and /go-api/
func TestLogHidesFlush(t *testing.T) {
	for disable, want := range map[string]bool{"": false, "true": true} {
		var flushed bool
		logOf(t, func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
			flushed = http.NewResponseController(res.Writer).Flush() == nil
		}, "/", disable)
		if flushed != want {
			t.Errorf("logging:disable %q: flushed: %t", disable, flushed)
		}
	}
}
