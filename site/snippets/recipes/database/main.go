package main

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log"
	"net/http"
	"strconv"

	"github.com/aisk/vox"
	_ "modernc.org/sqlite"
)

type towel struct {
	ID    int64  `json:"id"`
	Color string `json:"color"`
}

func openDatabase(file string) (*sql.DB, error) {
	// With these two settings, readers never wait, and a writer waits up to
	// five seconds for another.
	db, err := sql.Open("sqlite", file+"?_pragma=busy_timeout(5000)&_pragma=journal_mode(WAL)")
	if err != nil {
		return nil, err
	}
	// The default is a connection for every request, without a limit.
	db.SetMaxOpenConns(4)
	db.SetMaxIdleConns(4)
	_, err = db.Exec(`CREATE TABLE IF NOT EXISTS towels (id INTEGER PRIMARY KEY, color TEXT NOT NULL)`)
	return db, err
}

// towels holds what its handlers share. A *sql.DB is a pool, and is safe for
// concurrent requests.
type towels struct{ db *sql.DB }

func (t towels) show(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	id, err := strconv.ParseInt(req.Params["id"], 10, 64)
	if err != nil {
		fail(res, sql.ErrNoRows)
		return
	}
	var found towel
	row := t.db.QueryRowContext(ctx, `SELECT id, color FROM towels WHERE id = $1`, id)
	if err := row.Scan(&found.ID, &found.Color); err != nil {
		fail(res, err)
		return
	}
	res.Body = found
}

func (t towels) list(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	rows, err := t.db.QueryContext(ctx, `SELECT id, color FROM towels ORDER BY id DESC LIMIT 100`)
	if err != nil {
		fail(res, err)
		return
	}
	defer rows.Close()
	newest := []towel{} // A nil slice would be sent as null.
	for rows.Next() {
		var found towel
		if err := rows.Scan(&found.ID, &found.Color); err != nil {
			fail(res, err)
			return
		}
		newest = append(newest, found)
	}
	// Without this test, a query that broke off looks like a short list.
	if err := rows.Err(); err != nil {
		fail(res, err)
		return
	}
	res.Body = newest
}

func (t towels) create(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	var made towel
	req.Body = http.MaxBytesReader(res.Writer, req.Body, 1<<10)
	if err := req.JSON(&made); errors.Is(err, vox.ErrNotAcceptable) {
		res.Status, res.Body = http.StatusUnsupportedMediaType, "Send application/json.\n"
		return
	} else if err != nil || made.Color == "" {
		res.Status, res.Body = http.StatusUnprocessableEntity, "Send a towel with a color, in at most 1 KiB.\n"
		return
	}
	row := t.db.QueryRowContext(ctx, `INSERT INTO towels (color) VALUES ($1) RETURNING id`, made.Color)
	if err := row.Scan(&made.ID); err != nil {
		fail(res, err)
		return
	}
	res.Header.Set("Location", fmt.Sprint("/towels/", made.ID))
	res.Status, res.Body = http.StatusCreated, made
}

// fail never sets err as the body, because Vox would send its message to the
// client.
func fail(res *vox.Response, err error) {
	switch {
	case errors.Is(err, sql.ErrNoRows):
		res.Status = http.StatusNotFound
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		// The client has left, or a deadline has passed.
		res.Status = http.StatusServiceUnavailable
	default:
		log.Print(err)
		res.Status = http.StatusInternalServerError
	}
	res.Body = http.StatusText(res.Status) + "\n"
}

func newApp(db *sql.DB) *vox.Application {
	app, towels := vox.New(), towels{db}
	app.Get("/towels", towels.list)
	app.Post("/towels", towels.create)
	app.Get("/towels/{id}", towels.show)
	return app
}

func main() {
	db, err := openDatabase("towels.db")
	if err != nil {
		log.Fatal("towels.db: ", err)
	}
	log.Fatal(newApp(db).Run("localhost:3000"))
}
