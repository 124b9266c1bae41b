package main

import (
	"io"
	"net/http"
)

func requireToken(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("X-API-Token") != "a-secret" {
			w.WriteHeader(http.StatusForbidden)
			io.WriteString(w, "You shall not pass!")
			return
		}
		next.ServeHTTP(w, r)
	})
}

func terminateEarly() http.Handler {
	return requireToken(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Vault", "open")
		io.WriteString(w, "Welcome in.")
	}))
}
