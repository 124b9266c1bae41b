// Answers questions about Go's standard library: JSON in, JSON out.
package main

import (
	"encoding/json"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"time"
)

type routing struct {
	Routes   [][2]string // method and pattern
	Requests [][2]string // method and path
}

type match struct {
	Route  int               `json:"route"` // -1 for none
	Params map[string]string `json:"params"`
}

type verdict struct {
	Accepted []bool   `json:"accepted"`
	Matches  []*match `json:"matches"` // null where ServeMux redirects
}

var wildcard = regexp.MustCompile(`\{(\w+)`)

func register(mux *http.ServeMux, index int, method, pattern string, found *match) (accepted bool) {
	defer func() { accepted = recover() == nil }()
	if method != "*" {
		pattern = method + " " + pattern
	}
	mux.HandleFunc(pattern, func(_ http.ResponseWriter, r *http.Request) {
		found.Route = index
		for _, name := range wildcard.FindAllStringSubmatch(pattern, -1) {
			found.Params[name[1]] = r.PathValue(name[1])
		}
	})
	return
}

func route(question routing) (answer verdict) {
	mux := http.NewServeMux()
	var found match
	for index, r := range question.Routes {
		answer.Accepted = append(answer.Accepted, register(mux, index, r[0], r[1], &found))
	}
	for _, r := range question.Requests {
		found = match{-1, map[string]string{}}
		response := httptest.NewRecorder()
		mux.ServeHTTP(response, httptest.NewRequest(r[0], r[1], nil))
		if result := found; response.Code/100 != 3 {
			answer.Matches = append(answer.Matches, &result)
		} else {
			answer.Matches = append(answer.Matches, nil)
		}
	}
	return
}

func answerEach[Q, A any](answer func(Q) A) {
	var questions []Q
	if err := json.NewDecoder(os.Stdin).Decode(&questions); err != nil {
		log.Fatal(err)
	}
	answers := make([]A, len(questions))
	for index, question := range questions {
		answers[index] = answer(question)
	}
	if err := json.NewEncoder(os.Stdout).Encode(answers); err != nil {
		log.Fatal(err)
	}
}

func main() {
	if os.Args[1] == "durations" {
		answerEach(time.Duration.String)
	} else {
		answerEach(route)
	}
}
