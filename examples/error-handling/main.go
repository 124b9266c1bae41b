package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"io"
	"log"
	"net/http"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/aisk/vox"
)

// publicError has a message that is meant for the client. No other error's message is shown.
type publicError struct {
	Status  int    `json:"status"`
	Message string `json:"message"`
}

func (e publicError) Error() string { return e.Message }

// answers is the one place where results and errors become responses.
func answers(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	writer := &watchedWriter{ResponseWriter: res.Writer}
	earlierCookies := slices.Clone(res.Header["Set-Cookie"])
	// Vox's own marker for "no body" is private, so start from nil.
	res.Writer, res.Status, res.Body = writer, 0, nil

	err := runHandler(ctx, res)
	switch {
	case err != nil:
	case writer.started:
		res.DontRespond = true // The handler has answered by itself.
	case !res.DontRespond || res.Status >= 400:
		err = encode(res)
	}
	if err == nil {
		return
	}

	var public publicError
	if !errors.As(err, &public) {
		log.Printf("%s %s: %v", req.Method, req.URL.EscapedPath(), err)
		public = publicError{http.StatusInternalServerError, "Something went wrong on our side."}
		if res.Status >= 400 {
			public = publicError{res.Status, http.StatusText(res.Status)}
		}
		// A handler that failed must not leave anyone signed in.
		res.Header["Set-Cookie"] = earlierCookies
	}
	if writer.started {
		panic(http.ErrAbortHandler) // Too late for an error page, so break the response off.
	}
	fail(req, res, public)
}

// runHandler returns the error that the handler set as its body, or its panic.
func runHandler(ctx *vox.Context, res *vox.Response) (err error) {
	defer func() {
		if problem := recover(); problem == http.ErrAbortHandler {
			panic(problem)
		} else if problem != nil {
			res.Status, err = 0, fmt.Errorf("panic: %v\n%s", problem, debug.Stack())
		}
	}()
	ctx.Next()
	err, _ = res.Body.(error)
	return err
}

// encode makes JSON of a result. Vox would do so only after sending the status, too late to fail.
func encode(res *vox.Response) error {
	res.DontRespond = false
	contentType := res.Header.Get("Content-Type")
	switch res.Body.(type) {
	case nil:
		if status := cmp.Or(res.Status, http.StatusNotFound); status >= 400 {
			return publicError{status, http.StatusText(status)}
		}
		res.Body = ""
		return nil
	case []byte, io.Reader:
		res.Header.Set("Content-Type", cmp.Or(contentType, "application/octet-stream"))
		return nil
	case string:
		if contentType != "" {
			return nil
		}
	}

	result := res.Body
	if res.Status < 300 {
		result = map[string]any{"data": result}
	}
	body, err := json.Marshal(result)
	if err != nil {
		res.Status = 0
		return err
	}
	res.Header.Set("Content-Type", cmp.Or(contentType, "application/json"))
	res.Body = body
	return nil
}

func fail(req *vox.Request, res *vox.Response, public publicError) {
	public.Status = cmp.Or(public.Status, http.StatusInternalServerError)
	if unsent, ok := res.Body.(io.Closer); ok {
		unsent.Close()
	}
	// These describe the response that the handler meant to send.
	for _, name := range []string{"Content-Disposition", "Content-Encoding", "Content-Length", "ETag", "Location"} {
		res.Header.Del(name)
	}
	res.Header.Set("Cache-Control", "no-store")
	res.DontRespond, res.Status = false, public.Status
	if strings.Contains(req.Header.Get("Accept"), "text/html") {
		res.Header.Set("Content-Type", "text/html; charset=utf-8")
		res.Body = fmt.Sprintf(page, public.Status, http.StatusText(public.Status), html.EscapeString(public.Message))
	} else {
		res.Header.Set("Content-Type", "application/json")
		res.Body = map[string]any{"error": public}
	}
}

const page = `<!doctype html>
<html lang="en">
<title>%[1]d %[2]s</title>
<h1>%[2]s</h1>
<p>%[3]s</p>`

// watchedWriter notes whether the response has started.
type watchedWriter struct {
	http.ResponseWriter
	started bool
}

func (w *watchedWriter) WriteHeader(status int) {
	w.started = w.started || status >= 200
	w.ResponseWriter.WriteHeader(status)
}

func (w *watchedWriter) Write(data []byte) (int, error) {
	w.started = true
	return w.ResponseWriter.Write(data)
}

// FlushError and Unwrap are for http.NewResponseController.
func (w *watchedWriter) FlushError() error {
	err := http.NewResponseController(w.ResponseWriter).Flush()
	w.started = w.started || err == nil
	return err
}

func (w *watchedWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }

func timing(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	start := time.Now()
	ctx.Next()
	res.Header.Set("X-Response-Time", time.Since(start).String())
}

// chain joins handlers into one. In each, Next runs the one after it.
func chain(handlers ...vox.Handler) vox.Handler {
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		if len(handlers) == 0 {
			return
		}
		defer func(next func()) { ctx.Next = next }(ctx.Next)
		ctx.Next = func() { chain(handlers[1:]...)(ctx, req, res) }
		handlers[0](ctx, req, res)
	}
}

// route puts these around each route, because a route runs before Use middleware.
func route(app *vox.Application, method, pattern string, handler vox.Handler) {
	app.Route(method, pattern, chain(timing, answers, handler))
}

func newApp() *vox.Application {
	app := vox.New()

	route(app, "GET", "/towels/{id}", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		if id := req.Params["id"]; id != "42" {
			res.Body = publicError{http.StatusNotFound, "There is no towel " + id + "."}
			return
		}
		res.Body = map[string]string{"color": "blue"}
	})

	// Matches every other path, so that it gets the 404 page.
	route(app, "*", "/", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {})

	demoRoutes(app)
	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}

// ---- Demo only, from here to the end. ----

func demoRoutes(app *vox.Application) {
	route(app, "GET", "/vault", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = publicError{http.StatusForbidden, "The vault is for staff."}
	})
	route(app, "GET", "/report", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = errors.New("the database refused the password hunter2")
	})
	route(app, "GET", "/crash", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		panic("a bug near the password hunter2")
	})
	route(app, "POST", "/login", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.SetCookie(&http.Cookie{Name: "session", Value: "half-made"})
		panic("a bug after the cookie was set")
	})
	route(app, "GET", "/export", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.DontRespond = true
		res.Body = errors.New("the export failed before its first byte")
	})
	route(app, "GET", "/towels.csv", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Header.Set("Content-Type", "text/csv")
		res.Body = strings.NewReader("42,blue")
	})
	route(app, "POST", "/towels", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Status = http.StatusUnprocessableEntity
		res.Body = map[string]string{"color": "Choose a colour."}
	})
}
