package main

import (
	"context"
	"database/sql"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/aisk/vox"
)

func newDatabase(t *testing.T, statements ...string) *sql.DB {
	db, err := openDatabase(filepath.Join(t.TempDir(), "test.db"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { db.Close() })
	for _, statement := range statements {
		if _, err := db.Exec(statement); err != nil {
			t.Fatal(err)
		}
	}
	return db
}

func send(ctx context.Context, db *sql.DB, method, path, body string) (int, string) {
	req, res := httptest.NewRequestWithContext(ctx, method, path, strings.NewReader(body)), httptest.NewRecorder()
	req.Header.Set("Content-Type", "application/json")
	newApp(db).ServeHTTP(res, req)
	return res.Code, res.Body.String()
}

func TestRequestsInTurn(t *testing.T) {
	db := newDatabase(t)
	for _, want := range []struct {
		method, path, sent string
		status             int
		body               string
	}{
		{"GET", "/towels", "", 200, `[]`},
		{"GET", "/towels/1", "", 404, "Not Found"},
		{"POST", "/towels", `{"id": 9, "color": "'); DROP TABLE towels; --"}`, 201, `{"id":1,`},
		{"GET", "/towels/1", "", 200, `"'); DROP TABLE towels; --"`},
		{"GET", "/towels/1.0", "", 404, "Not Found"},
		{"GET", "/towels/2%20OR%201=1", "", 404, "Not Found"},
		{"POST", "/towels", `{"color": `, 422, "Send a towel"},
		{"POST", "/towels", `{"color": "` + strings.Repeat("x", 2000) + `"}`, 422, "Send a towel"},
	} {
		status, body := send(t.Context(), db, want.method, want.path, want.sent)
		if status != want.status || !strings.Contains(body, want.body) {
			t.Errorf("got %d %s, want %+v", status, body, want)
		}
	}
}

// Reading this view never ends.
var endless = []string{`DROP TABLE towels`, `CREATE VIEW towels AS
	WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n) SELECT id, 'blue' AS color FROM n`}

func TestTheRequestsContextCancelsAQuery(t *testing.T) {
	db := newDatabase(t, endless...)
	for _, path := range []string{"/towels", "/towels/0"} {
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer cancel()
		if status, _ := send(ctx, db, "GET", path, ""); status != 503 {
			t.Errorf("%s: got %d, want 503", path, status)
		}
	}
}

func TestADeadlineFromMiddlewareCancelsAQuery(t *testing.T) {
	app := vox.New()
	app.Get("/", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		limited, cancel := context.WithTimeout(ctx.Context, 100*time.Millisecond)
		defer cancel()
		ctx.Context = limited
		towels{newDatabase(t, endless...)}.list(ctx, req, res)
	})
	res := httptest.NewRecorder()
	if app.ServeHTTP(res, httptest.NewRequest("GET", "/", nil)); res.Code != 503 {
		t.Errorf("got %d, want 503", res.Code)
	}
}

func TestADatabaseErrorStaysInTheLog(t *testing.T) {
	status, body := send(t.Context(), newDatabase(t, `DROP TABLE towels`), "GET", "/towels/1", "")
	if status != 500 || body != "Internal Server Error\n" {
		t.Errorf("got %d %q, want a plain 500", status, body)
	}
}

func TestConcurrentWritesAreAllSaved(t *testing.T) {
	db := newDatabase(t)
	var writers sync.WaitGroup
	for range 30 {
		writers.Go(func() { send(t.Context(), db, "POST", "/towels", `{"color": "blue"}`) })
	}
	writers.Wait()
	if _, body := send(t.Context(), db, "GET", "/towels", ""); strings.Count(body, "blue") != 30 {
		t.Errorf("got %s, want 30 towels", body)
	}
}
