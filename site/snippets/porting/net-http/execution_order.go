package main

import (
	"io"
	"net/http"
)

func traced(name string, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Add("X-Trace", name+":in")
		beforeHeaders(next, w, r, func() { w.Header().Add("X-Trace", name+":out") })
	})
}

func executionOrder() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Add("X-Trace", "route")
		io.WriteString(w, "Hello, world!")
	})
	return traced("A", traced("B", mux))
}
