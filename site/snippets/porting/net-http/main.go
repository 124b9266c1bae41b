package main

import (
	"cmp"
	"encoding/json"
	"log"
	"net/http"
	"os"
	"runtime"
)

// The key is the id of the example.
var examples = map[string]http.Handler{
	"execution-order": executionOrder(),
	"response-time":   responseTime(),
	"terminate-early": terminateEarly(),
}

// host is a plain function because a ServeMux would clean the path before an example saw it.
func host(w http.ResponseWriter, r *http.Request) {
	if example, ok := examples[r.Header.Get("X-Conformance-Example")]; ok {
		example.ServeHTTP(w, r)
		return
	}
	if r.URL.Path != "/.well-known/vox-conformance" {
		http.NotFound(w, r)
		return
	}
	var ids []string
	for id := range examples {
		ids = append(ids, id)
	}
	w.Header().Set("Content-Type", "application/json")
	json.NewEncoder(w).Encode(map[string]any{
		"name": "net/http", "version": runtime.Version(), "profile": "onion", "examples": ids,
	})
}

func main() {
	address := "localhost:" + cmp.Or(os.Getenv("PORT"), "3000")
	log.Fatal(http.ListenAndServe(address, http.HandlerFunc(host)))
}
