package main

// go.test.ts fills in apps, writes cases.json and reads results.json.

import (
	"context"
	"encoding/json"
	"io"
	"net/http/httptest"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/aisk/vox"
)

var apps = []func() *vox.Application{}

type record struct{ steps, log strings.Builder }

type recordKey struct{}

func recordOf(req *vox.Request) *record {
	return req.Context().Value(recordKey{}).(*record)
}

func logOf(req *vox.Request) io.Writer {
	return &recordOf(req).log
}

func trace(req *vox.Request, name string) func() {
	recordOf(req).steps.WriteString(name + ":in ")
	return func() { recordOf(req).steps.WriteString(name + ":out ") }
}

func send(app *vox.Application, path string, headers [][2]string) map[string]any {
	var seen record
	req := httptest.NewRequest("GET", path, nil)
	for _, header := range headers {
		req.Header.Set(header[0], header[1])
	}
	recorder := httptest.NewRecorder()
	app.SetConfig("logging:disable", "true")
	app.ServeHTTP(recorder, req.WithContext(context.WithValue(req.Context(), recordKey{}, &seen)))
	sent := recorder.Result()
	return map[string]any{
		"steps":  seen.steps.String(),
		"status": sent.StatusCode,
		"body":   recorder.Body.String(),
		"cookie": sent.Header.Get("Set-Cookie"),
		"timed":  sent.Header.Get("X-Response-Time") != "",
		"logged": seen.log.String(),
	}
}

func TestRecordCases(t *testing.T) {
	var cases []struct {
		App     int
		Path    string
		Headers [][2]string
	}
	text, _ := os.ReadFile("cases.json")
	if err := json.Unmarshal(text, &cases); err != nil {
		t.Fatal(err)
	}
	results := make([]map[string]any, len(cases))
	var running sync.WaitGroup
	for at := range cases {
		running.Add(1)
		go func(at int) {
			defer running.Done()
			results[at] = send(apps[cases[at].App](), cases[at].Path, cases[at].Headers)
		}(at)
	}
	running.Wait()
	text, _ = json.Marshal(results)
	if err := os.WriteFile("results.json", text, 0o600); err != nil {
		t.Fatal(err)
	}
}
