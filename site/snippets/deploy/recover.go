package main

import (
	"log"
	"maps"
	"net/http"
	"runtime/debug"
)

// catchPanics answers a panic with 500. It goes around the app: Use would miss the routes.
func catchPanics(app http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, req *http.Request) {
		before := w.Header().Clone()
		tracked := &trackedWriter{ResponseWriter: w}
		defer func() {
			cause := recover()
			if cause == nil {
				return
			}
			if cause != http.ErrAbortHandler {
				log.Printf("panic in %s %q: %v\n%s", req.Method, req.URL.Path, cause, debug.Stack())
			}
			if tracked.started || cause == http.ErrAbortHandler {
				// Too late for a 500. Break off, so that half a response does not look whole.
				panic(http.ErrAbortHandler)
			}
			// Drop the headers that the failed handler set, such as a cookie.
			clear(w.Header())
			maps.Copy(w.Header(), before)
			http.Error(w, "Internal Server Error", http.StatusInternalServerError)
		}()
		app.ServeHTTP(tracked, req)
	})
}

type trackedWriter struct {
	http.ResponseWriter
	started bool
}

func (w *trackedWriter) WriteHeader(status int) {
	w.ResponseWriter.WriteHeader(status)
	w.started = true
}

func (w *trackedWriter) Write(body []byte) (int, error) {
	w.started = true
	return w.ResponseWriter.Write(body)
}

// Unwrap lets http.ResponseController flush through this writer.
func (w *trackedWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
