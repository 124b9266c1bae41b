package main

import (
	"io"
	"net/http"
	"time"
)

func responseTime() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) {
		io.WriteString(w, "That was quick.")
	})
	mux.HandleFunc("GET /slow", func(w http.ResponseWriter, r *http.Request) {
		time.Sleep(50 * time.Millisecond)
		io.WriteString(w, "That took a while.")
	})
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		start := time.Now()
		beforeHeaders(mux, w, r, func() { w.Header().Set("X-Response-Time", time.Since(start).String()) })
	})
}
