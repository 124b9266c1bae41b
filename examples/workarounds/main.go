package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"log"
	"mime"
	"net/http"
	"net/url"
	"runtime/debug"
	"strings"
	"sync"
	"time"

	"github.com/aisk/vox"
)

// #region guard

func guard(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	if req.Header.Get("X-API-Token") != "a-secret" {
		res.Status = http.StatusForbidden
		res.Body = "You shall not pass!"
		return
	}
	ctx.Next()
}

// #endregion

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

// #region decodeOnce

// decodeOnce escapes % and / inside each segment, for the router to decode.
func decodeOnce(app http.Handler) http.Handler {
	escape := strings.NewReplacer("%", "%25", "/", "%2F")
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		segments := strings.Split(r.URL.EscapedPath(), "/")
		for i, segment := range segments {
			decoded, _ := url.PathUnescape(segment) // net/http refused bad escapes.
			segments[i] = escape.Replace(decoded)
		}
		r = r.Clone(r.Context())
		r.URL.Path, r.URL.RawPath = strings.Join(segments, "/"), ""
		app.ServeHTTP(w, r)
	})
}

// #endregion

// #region recovering

// recovering answers 500 to a panic in the handlers after it.
func recovering(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	defer func() {
		if res.DontRespond {
			return // Part of the response may have gone, so let the connection drop.
		}
		if cause := recover(); cause != nil {
			log.Printf("panic: %v\n%s", cause, debug.Stack())
			fail(res)
		}
	}()
	ctx.Next()
}

// fail replaces a response with a 500, which must not sign anyone in.
func fail(res *vox.Response) {
	res.Header.Del("Set-Cookie")
	res.Header.Del("Content-Length")
	res.Header.Set("Content-Type", "text/plain; charset=utf-8")
	res.Status = http.StatusInternalServerError
	res.Body = "Something went wrong."
}

// #endregion

// #region encodeEarly

// encodeEarly encodes a JSON body while a failure can still get a 500.
func encodeEarly(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	ctx.Next()
	switch res.Body.(type) {
	case string, []byte, io.Reader, error, struct{}: // Vox encodes none of these.
		return
	}
	encoded, err := json.Marshal(res.Body)
	if err != nil {
		log.Printf("encoding the body: %v", err)
		fail(res)
		return
	}
	res.Body = json.RawMessage(encoded)
}

// #endregion

// #region plainDefaults

// plainDefaults sets the type, and the body, that a handler left unset.
func plainDefaults(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	ctx.Next()
	if res.Body == (struct{}{}) && res.Status != 0 { // Vox's mark for no body.
		res.Body = http.StatusText(res.Status)
	}
	if res.Header.Get("Content-Type") != "" {
		return
	}
	switch res.Body.(type) {
	case string, error:
		res.Header.Set("Content-Type", "text/plain; charset=utf-8")
	case []byte, io.Reader:
		res.Header.Set("Content-Type", "application/octet-stream")
	}
}

// #endregion

// #region sendStream

// sendStream closes the stream however the request ends.
func sendStream(ctx *vox.Context, res *vox.Response, stream io.ReadCloser) {
	context.AfterFunc(ctx, func() { stream.Close() })
	res.Body = io.NopCloser(stream)
}

// #endregion

// #region readJSON

// readJSON takes the place of req.JSON, for bodies of up to 1 MiB.
func readJSON(req *vox.Request, value any) error {
	kind, _, _ := mime.ParseMediaType(req.Header.Get("Content-Type"))
	if kind != "application/json" {
		return errors.New("the body is not application/json")
	}
	body, err := io.ReadAll(http.MaxBytesReader(nil, req.Body, 1<<20))
	if err != nil {
		return err
	}
	return json.Unmarshal(bytes.TrimPrefix(body, []byte("\uFEFF")), value)
}

// #endregion

var running sync.Map

type endlessExport struct{ id string }

func (e endlessExport) Read(p []byte) (int, error) {
	time.Sleep(10 * time.Millisecond)
	return copy(p, strings.Repeat("a row\n", 1000)), nil
}

func (e endlessExport) Close() error {
	running.Delete(e.id)
	return nil
}

func newApp() http.Handler {
	app := vox.New()

	app.Use(plainDefaults)
	app.Use(encodeEarly)

	// #region once
	app.Use(func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		next := sync.OnceFunc(ctx.Next) // Before the first call changes it.
		next()
		next() // Does nothing.
	})
	// #endregion

	// This hides an answer, but it cannot stop a route. Protect routes with chain.
	app.Use(func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		if strings.HasPrefix(req.URL.Path, "/staff") {
			res.Status = http.StatusForbidden
			res.Body = "You shall not pass!"
			return
		}
		ctx.Next()
	})

	app.Use(func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Header.Set("X-Vault", "open")
	})

	app.Get("/staff", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = "The staff room."
	})

	app.Get("/admin", chain(guard, func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.SetCookie(&http.Cookie{Name: "role", Value: "admin"})
		res.Body = "The control room."
	}))

	app.Get("/hello/{name}", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = "Hello, " + req.Params["name"] + "!"
	})

	app.Get("/broken", chain(recovering, func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Header.Set("X-Served-By", "towel-shop")
		panic("the database password is hunter2")
	}))

	app.Get("/text", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = req.URL.Query().Get("text")
	})

	app.Get("/file", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = strings.NewReader("one, two, three")
	})

	app.Get("/error", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = errors.New("the dryer is broken")
	})

	app.Post("/orders", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Redirect("/orders/42", http.StatusSeeOther)
	})

	app.Post("/echo", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		var value any
		if err := readJSON(req, &value); err != nil {
			res.Status = http.StatusNotAcceptable
			return
		}
		res.Body = map[string]any{"received": value}
	})

	app.Post("/exports/{id}", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		running.Store(req.Params["id"], true)
		sendStream(ctx, res, endlessExport{req.Params["id"]})
	})

	app.Get("/exports/{id}", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = "stopped"
		if _, ok := running.Load(req.Params["id"]); ok {
			res.Body = "running"
		}
	})

	return decodeOnce(app)
}

func main() {
	log.Fatal(http.ListenAndServe("localhost:3000", newApp()))
}
