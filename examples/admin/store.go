package main

import "context"

// Store is all that the admin needs from a database.
type Store interface {
	Reader
	// Write runs one transaction at a time. If work fails, none of its changes is kept.
	Write(ctx context.Context, work func(tx Writer) error) error
}

type Reader interface {
	// Each reads the rows one by one, and stops at an error from use.
	Each(ctx context.Context, model *Model, query Query, use func(Row) error) error
	// Count counts the rows that match, and stops at the limit.
	Count(ctx context.Context, model *Model, query Query) (int, error)
}

type Writer interface {
	Reader
	// Insert gives the row version 1 and an id that was never used.
	Insert(ctx context.Context, model *Model, row Row) (id string, err error)
	// Update also adds 1 to the row's version.
	Update(ctx context.Context, model *Model, id string, changes Row) error
	Delete(ctx context.Context, model *Model, id string) error
}

// Query takes its column names from the models, never from a request.
type Query struct {
	Where         Row    // Each column has this value, or holds this id if it is a reference to many.
	Search        string // One of the columns SearchIn contains this, in any case.
	SearchIn      []string
	Sort          string // A field's name. Equal rows go by id, so that no row is on two pages.
	Descending    bool
	Offset, Limit int // A Limit of 0 is none.
}

func findAll(ctx context.Context, store Reader, model *Model, query Query) (rows []Row, err error) {
	err = store.Each(ctx, model, query, func(row Row) error {
		rows = append(rows, row)
		return nil
	})
	return rows, err
}

// findOne gives nil if no row matches.
func findOne(ctx context.Context, store Reader, model *Model, where Row) (Row, error) {
	rows, err := findAll(ctx, store, model, Query{Where: where, Limit: 1})
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	return rows[0], nil
}
