package main

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"strconv"
)

// With a write-ahead log, readers and the writer do not wait for each other.
// FULL puts each commit on the disk before it returns.
const sqliteOptions = "?_txlock=immediate&_pragma=busy_timeout(10000)&_pragma=journal_mode(WAL)&_pragma=synchronous(FULL)"

type sqliteStore struct {
	connection
	readers, writer *sql.DB
}

// openSQLite opens or creates the file, and brings its tables in line with the models.
func openSQLite(file string, models []*Model) (*sqliteStore, error) {
	// It holds password hashes, so a new file is for its owner alone.
	if err := createPrivate(file); err != nil {
		return nil, err
	}
	source := "file:" + url.PathEscape(file) + sqliteOptions
	readers, err := sql.Open("sqlite", source)
	if err != nil {
		return nil, err
	}
	writer, err := sql.Open("sqlite", source)
	if err != nil {
		return nil, err
	}
	writer.SetMaxOpenConns(1) // Transactions wait their turn here, and never time out in SQLite.
	tx, err := writer.Begin()
	if err != nil {
		return nil, err
	}
	defer tx.Rollback()
	for _, model := range models {
		if err := migrate(tx, model); err != nil {
			return nil, fmt.Errorf("The model %q: %w.", model.Slug, err)
		}
	}
	return &sqliteStore{connection{readers}, readers, writer}, tx.Commit()
}

// Close moves the write-ahead log into the file, which then holds everything.
func (s sqliteStore) Close() error {
	return errors.Join(s.readers.Close(), s.writer.Close())
}

func createPrivate(file string) error {
	created, err := os.OpenFile(file, os.O_CREATE|os.O_WRONLY, 0o600)
	if err != nil {
		return err
	}
	return created.Close()
}

func (s sqliteStore) Write(ctx context.Context, work func(Writer) error) error {
	tx, err := s.writer.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err := work(connection{tx}); err != nil {
		return err
	}
	return tx.Commit()
}

// connection runs statements on a pool or in a transaction.
type connection struct {
	db interface {
		ExecContext(context.Context, string, ...any) (sql.Result, error)
		QueryContext(context.Context, string, ...any) (*sql.Rows, error)
		QueryRowContext(context.Context, string, ...any) *sql.Row
	}
}

func (c connection) Each(ctx context.Context, m *Model, q Query, use func(Row) error) error {
	statement, values, names := selectSQL(m, q)
	rows, err := c.db.QueryContext(ctx, statement, values...)
	if err != nil {
		return err
	}
	defer rows.Close()
	cells, places := make([]any, len(names)), make([]any, len(names))
	for at := range cells {
		places[at] = &cells[at]
	}
	for rows.Next() {
		if err := rows.Scan(places...); err != nil {
			return err
		}
		row := make(Row, len(names))
		for at, cell := range cells {
			switch value := cell.(type) {
			case string:
				row[names[at]] = value
			case int64:
				row[names[at]] = strconv.FormatInt(value, 10)
			case float64:
				row[names[at]] = formatNumber(value)
			}
		}
		if err := use(row); err != nil {
			return err
		}
	}
	return rows.Err()
}

func (c connection) Count(ctx context.Context, m *Model, q Query) (count int, err error) {
	statement, values := countSQL(m, q)
	err = c.db.QueryRowContext(ctx, statement, values...).Scan(&count)
	return count, err
}

func (c connection) Insert(ctx context.Context, m *Model, row Row) (id string, err error) {
	statement, values := insertSQL(m, row)
	err = c.db.QueryRowContext(ctx, statement, values...).Scan(&id)
	return id, err
}

func (c connection) Update(ctx context.Context, m *Model, id string, changes Row) error {
	statement, values := updateSQL(m, id, changes)
	_, err := c.db.ExecContext(ctx, statement, values...)
	return err
}

func (c connection) Delete(ctx context.Context, m *Model, id string) error {
	_, err := c.db.ExecContext(ctx, "DELETE FROM "+quote(m.Slug)+" WHERE id = ?", id)
	return err
}
