package main

import (
	"net/http/httptest"
	"sync"
	"testing"
)

func TestDeleteNeedsToken(t *testing.T) {
	var towels sync.Map
	towels.Store("42", "blue")
	app := newApp(&towels)

	remove := func(token string) (status int, kept bool) {
		req := httptest.NewRequest("DELETE", "/towels/42", nil)
		req.Header.Set("Authorization", "Bearer "+token)
		got := httptest.NewRecorder()
		app.ServeHTTP(got, req)
		_, kept = towels.Load("42")
		return got.Code, kept
	}

	if status, kept := remove("guess"); status != 401 || !kept {
		t.Errorf("wrong token: status %d, towel kept: %t", status, kept)
	}
	// Without this half, a guard that refuses everyone would pass.
	if status, kept := remove("a-secret"); status != 204 || kept {
		t.Errorf("right token: status %d, towel kept: %t", status, kept)
	}
}
