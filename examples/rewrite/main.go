package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"log"
	"mime"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/aisk/vox"
)

// rewriteRequest replaces a request body of one type.
func rewriteRequest(mediaType string, change func(body []byte) ([]byte, error)) vox.Handler {
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		// Another type is refused, or it would reach the handler as the client wrote it.
		if given, _, _ := mime.ParseMediaType(req.Header.Get("Content-Type")); given != mediaType {
			refuse(res, http.StatusUnsupportedMediaType)
			return
		}
		body, err := io.ReadAll(http.MaxBytesReader(res.Writer, req.Body, 1<<20))
		if errors.As(err, new(*http.MaxBytesError)) {
			refuse(res, http.StatusRequestEntityTooLarge)
			return
		}
		if err == nil {
			body, err = change(body)
		}
		if err != nil {
			refuse(res, http.StatusBadRequest)
			return
		}
		req.Body = io.NopCloser(bytes.NewReader(body))
		req.ContentLength = int64(len(body))
		req.TransferEncoding = nil
		req.Header.Set("Content-Length", strconv.Itoa(len(body)))
		ctx.Next()
	}
}

// rewriteResponse replaces the body of a successful response.
func rewriteResponse(change func(body any) any) vox.Handler {
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		ctx.Next()
		if res.Status >= 300 {
			return
		}
		res.Body = change(res.Body)
		// They described the old body. net/http frames the new one itself.
		res.Header.Del("Content-Length")
		res.Header.Del("ETag")
	}
}

func refuse(res *vox.Response, status int) {
	res.Status = status
	res.Body = http.StatusText(status)
}

var smileys = rewriteRequest("text/plain", func(body []byte) ([]byte, error) {
	return bytes.ReplaceAll(body, []byte(":)"), []byte("☺")), nil
})

var oldSpelling = rewriteRequest("application/json", func(body []byte) ([]byte, error) {
	var towel map[string]json.RawMessage
	if err := json.Unmarshal(body, &towel); err != nil || towel == nil {
		return nil, errors.New("a towel is a JSON object")
	}
	if colour, ok := towel["colour"]; ok && towel["color"] == nil {
		towel["color"] = colour
	}
	delete(towel, "colour")
	return json.Marshal(towel)
})

var tidyEmail = rewriteRequest("application/x-www-form-urlencoded", func(body []byte) ([]byte, error) {
	form, err := url.ParseQuery(string(body))
	if err != nil {
		return nil, err
	}
	form.Set("email", strings.ToLower(strings.TrimSpace(form.Get("email"))))
	return []byte(form.Encode()), nil
})

var translate = rewriteResponse(func(body any) any {
	if text, ok := body.(string); ok {
		return strings.ReplaceAll(text, "world", "世界")
	}
	return body
})

var envelope = rewriteResponse(func(body any) any {
	if object, ok := body.(map[string]any); ok {
		return map[string]any{"data": object}
	}
	return body
})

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

func newApp() *vox.Application {
	app := vox.New()

	// A route runs before Use middleware, so each rewriter goes around its route.
	app.Post("/comments", chain(smileys, echoText))
	app.Post("/towels", chain(oldSpelling, echoJSON))
	app.Post("/signup", chain(tidyEmail, echoForm))
	app.Get("/greeting", chain(translate, greet))
	app.Get("/towels/{id}", chain(envelope, showTowel))

	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}

// ---- Demo only, from here to the end. ----
// These handlers show what reached them.

func echoText(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	body, _ := io.ReadAll(req.Body) // It is in memory by now.
	res.Header.Set("X-Request-Length", req.Header.Get("Content-Length"))
	// Without a type, a body that looks like HTML would be served as HTML.
	res.Header.Set("Content-Type", "text/plain; charset=utf-8")
	res.Body = body
}

func echoJSON(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	res.Header.Set("X-Handler", "ran")
	var towel map[string]any
	if err := req.JSON(&towel); err != nil {
		refuse(res, http.StatusNotAcceptable)
		return
	}
	res.Body = towel
}

func echoForm(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	res.Body = map[string]any{"email": req.PostFormValue("email"), "name": req.PostFormValue("name")}
}

func greet(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	res.Header.Set("Content-Length", "12")
	res.Body = "héllo world"
}

func showTowel(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	if req.Params["id"] != "42" {
		res.Status = http.StatusNotFound
		res.Body = map[string]any{"error": "No such towel."}
		return
	}
	res.Body = map[string]any{"color": "grün"}
}
