// What /comparison/ says about the order of middleware in Go's other routers.
package main

import (
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/gin-gonic/gin"
	"github.com/go-chi/chi/v5"
	"github.com/labstack/echo/v5"
)

// A layer is middleware in no framework's spelling. In a list, nil stands for the route.
type layer func(header http.Header, next func())

func (l layer) wrap(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		l(w.Header(), func() { next.ServeHTTP(w, r) })
	})
}

func plainRoute(work func()) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) { work(); io.WriteString(w, "ok") }
}

// Each registers the layers in the order given, with a route that does the work and answers.
var frameworks = map[string]func(work func(), layers ...layer) http.Handler{
	"net/http": func(work func(), layers ...layer) http.Handler {
		var app http.Handler = plainRoute(work)
		for i := len(layers) - 1; i >= 0; i-- {
			if layers[i] != nil {
				app = layers[i].wrap(app)
			}
		}
		return app
	},
	"chi": func(work func(), layers ...layer) http.Handler {
		app := chi.NewRouter()
		for _, l := range layers {
			if l == nil {
				app.Get("/", plainRoute(work))
			} else {
				app.Use(l.wrap)
			}
		}
		return app
	},
	"Gin": func(work func(), layers ...layer) http.Handler {
		app := gin.New()
		for _, l := range layers {
			if l == nil {
				app.GET("/", func(c *gin.Context) { work(); c.String(200, "ok") })
			} else {
				app.Use(func(c *gin.Context) { l(c.Writer.Header(), c.Next) })
			}
		}
		return app
	},
	"Echo": func(work func(), layers ...layer) http.Handler {
		app := echo.New()
		for _, l := range layers {
			if l == nil {
				app.GET("/", func(c *echo.Context) error { work(); return c.String(200, "ok") })
				continue
			}
			app.Use(func(next echo.HandlerFunc) echo.HandlerFunc {
				return func(c *echo.Context) (err error) {
					l(c.Response().Header(), func() { err = next(c) })
					return err
				}
			})
		}
		return app
	},
}

func call(app http.Handler) *http.Response {
	got := httptest.NewRecorder()
	app.ServeHTTP(got, httptest.NewRequest("GET", "/", nil))
	return got.Result()
}

// trace runs an app that is written as in "A B route", and gives what ran.
func trace(framework, order string) (ran string) {
	defer func() {
		if recover() != nil {
			ran = "panic"
		}
	}()
	var steps []string
	note := func(step string) { steps = append(steps, step) }
	kinds := map[string]layer{"returns": func(http.Header, func()) {}}
	for _, name := range []string{"A", "B"} {
		kinds[name] = func(_ http.Header, next func()) { note(name + ":in"); next(); note(name + ":out") }
	}
	var layers []layer
	for _, name := range strings.Fields(order) {
		layers = append(layers, kinds[name])
	}
	call(frameworks[framework](func() { note("route") }, layers...))
	return strings.Join(steps, ", ")
}

func TestOrder(t *testing.T) {
	const nested = "A:in, B:in, route, B:out, A:out"
	for order, wants := range map[string]map[string]string{
		"A B route":     {"net/http": nested, "chi": nested, "Gin": nested, "Echo": nested},
		"route A":       {"chi": "panic", "Gin": "route", "Echo": "A:in, route, A:out"},
		"returns route": {"net/http": "", "chi": "", "Gin": "route", "Echo": ""},
	} {
		for framework, want := range wants {
			if got := trace(framework, order); got != want {
				t.Errorf("%s with %q: got %q, want %q", framework, order, got, want)
			}
		}
	}
}

func TestHeaderAfterNextIsLost(t *testing.T) {
	both := func(header http.Header, next func()) {
		header.Set("X-Early", "yes")
		next()
		header.Set("X-Late", "yes")
	}
	for name, build := range frameworks {
		if got := call(build(func() {}, both, nil)).Header; got.Get("X-Early") == "" || got.Get("X-Late") != "" {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestMiddlewareCanRecoverARoutesPanic(t *testing.T) {
	for name, build := range frameworks {
		var cause any
		recovering := func(_ http.Header, next func()) { defer func() { cause = recover() }(); next() }
		if call(build(func() { panic("broken") }, recovering, nil)); cause != "broken" {
			t.Errorf("%s: recovered %v", name, cause)
		}
	}
}

func TestEchoReturnsARoutesErrorFromNext(t *testing.T) {
	var got error
	broken := errors.New("broken")
	app := echo.New()
	app.Use(func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c *echo.Context) error { got = next(c); return got }
	})
	app.GET("/", func(*echo.Context) error { return broken })
	if call(app); got != broken {
		t.Errorf("got %v", got)
	}
}
