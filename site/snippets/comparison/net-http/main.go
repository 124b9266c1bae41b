package main

import (
	"encoding/json"
	"io"
	"log"
	"net/http"
)

// #region guard

func guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("X-API-Token") != "a-secret" {
			http.Error(w, "You shall not pass!", http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}

func main() {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /admin", admin)
	mux.HandleFunc("PUT /towels/{id}", saveTowel)
	log.Fatal(http.ListenAndServe("localhost:3000", guard(mux)))
}

// #endregion

func admin(w http.ResponseWriter, r *http.Request) {
	http.SetCookie(w, &http.Cookie{Name: "role", Value: "admin"})
	io.WriteString(w, "Welcome in.")
}

func saveTowel(w http.ResponseWriter, r *http.Request) {
	var v struct{ ID, Color string }
	if err := json.NewDecoder(r.Body).Decode(&v); err != nil {
		http.Error(w, "That is not a towel.", http.StatusBadRequest)
		return
	}
	v.ID = r.PathValue("id")
	w.Header().Set("Content-Type", "application/json")
	json.NewEncoder(w).Encode(v)
}
