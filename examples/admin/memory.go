package main

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
)

// memoryStore keeps the rows in memory, for the demo. It answers every query as SQLite does.
type memoryStore struct {
	writing sync.Mutex
	tables  atomic.Pointer[memoryTables]
}

// A change replaces a table's slice, so a transaction can work on a copy of this map.
type memoryTables map[string]memoryTable

type memoryTable struct {
	rows   []Row
	lastID int
}

func newMemoryStore() *memoryStore {
	store := &memoryStore{}
	store.tables.Store(&memoryTables{})
	return store
}

func (s *memoryStore) Each(ctx context.Context, m *Model, q Query, use func(Row) error) error {
	return s.tables.Load().Each(ctx, m, q, use)
}

func (s *memoryStore) Count(ctx context.Context, m *Model, q Query) (int, error) {
	return s.tables.Load().Count(ctx, m, q)
}

func (s *memoryStore) Write(_ context.Context, work func(Writer) error) error {
	s.writing.Lock()
	defer s.writing.Unlock()
	tx := maps.Clone(*s.tables.Load())
	err := work(tx)
	if err == nil {
		s.tables.Store(&tx)
	}
	return err
}

func (t memoryTables) Each(_ context.Context, m *Model, q Query, use func(Row) error) error {
	rows := t.matching(m, q)
	for at, row := range rows {
		rows[at] = t.withLabels(m, row)
	}
	if field, key := m.Field(q.Sort), q.Sort; key != "" {
		if field.target != nil {
			key += ".label"
		}
		if field.target != nil && !field.Many {
			field = field.target.Field(field.target.Columns[0])
		}
		slices.SortStableFunc(rows, func(a, b Row) int { return compareAs(field, a[key], b[key]) })
	}
	if q.Descending {
		slices.Reverse(rows)
	}
	rows = rows[min(q.Offset, len(rows)):]
	for _, row := range rows[:min(cmp.Or(q.Limit, len(rows)), len(rows))] {
		if err := use(row); err != nil {
			return err
		}
	}
	return nil
}

func (t memoryTables) Count(_ context.Context, m *Model, q Query) (int, error) {
	return min(len(t.matching(m, q)), cmp.Or(q.Limit, math.MaxInt)), nil
}

func (t memoryTables) Insert(_ context.Context, m *Model, row Row) (string, error) {
	table := t[m.Slug]
	added := Row{"id": strconv.Itoa(table.lastID + 1), "version": "1", "trashed": "no"}
	for _, field := range m.Fields {
		if field.Type == "boolean" {
			added[field.Name] = "no"
		}
	}
	maps.Copy(added, row)
	t[m.Slug] = memoryTable{append(slices.Clip(table.rows), added), table.lastID + 1}
	return added["id"], nil
}

func (t memoryTables) Update(_ context.Context, m *Model, id string, changes Row) error {
	rows := slices.Clone(t[m.Slug].rows)
	for at, row := range rows {
		if row["id"] == id {
			version, _ := strconv.Atoi(row["version"])
			rows[at] = maps.Clone(row)
			maps.Copy(rows[at], changes)
			rows[at]["version"] = strconv.Itoa(version + 1)
		}
	}
	t[m.Slug] = memoryTable{rows, t[m.Slug].lastID}
	return nil
}

func (t memoryTables) Delete(_ context.Context, m *Model, id string) error {
	rows := slices.DeleteFunc(slices.Clone(t[m.Slug].rows), func(row Row) bool { return row["id"] == id })
	t[m.Slug] = memoryTable{rows, t[m.Slug].lastID}
	return nil
}

func (t memoryTables) matching(m *Model, q Query) []Row {
	return slices.DeleteFunc(slices.Clone(t[m.Slug].rows), func(row Row) bool {
		for name, value := range q.Where {
			if row[name] != value && !(m.Field(name).Many && slices.Contains(itemsOf(row[name]), value)) {
				return true
			}
		}
		return q.Search != "" && !slices.ContainsFunc(q.SearchIn, func(name string) bool {
			return strings.Contains(strings.ToLower(row[name]), strings.ToLower(q.Search))
		})
	})
}

func (t memoryTables) withLabels(m *Model, row Row) Row {
	row = maps.Clone(row)
	for _, field := range m.Fields {
		if field.target == nil {
			continue
		}
		var labels []string
		for _, other := range t[field.To].rows {
			if slices.Contains(itemsOf(row[field.Name]), other["id"]) {
				labels = append(labels, other[field.target.Columns[0]])
			}
		}
		row[field.Name+".label"] = strings.Join(labels, ", ")
	}
	return row
}

func compareAs(field Field, a, b string) int {
	switch field.Type {
	case "number":
		first, _ := strconv.ParseFloat(cmp.Or(a, "-Inf"), 64)
		second, _ := strconv.ParseFloat(cmp.Or(b, "-Inf"), 64)
		return cmp.Compare(first, second)
	case "choice":
		return slices.Index(field.Options, a) - slices.Index(field.Options, b)
	}
	// SQLite's NOCASE knows only the letters A to Z.
	lower := func(r rune) rune {
		if 'A' <= r && r <= 'Z' {
			return r + 'a' - 'A'
		}
		return r
	}
	return cmp.Compare(strings.Map(lower, a), strings.Map(lower, b))
}
