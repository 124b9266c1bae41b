package main

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// An index is named by its definition, so one whose definition has changed is replaced.
const indexPrefix = "admin: "

func (f Field) columnType() string {
	switch {
	case f.Type == "number":
		return "REAL"
	case f.Type == "reference" && !f.Many:
		return "INTEGER"
	}
	return "TEXT"
}

// indexes covers each unique field, reference and order of the list, and each order under each filter.
func (m *Model) indexes() (names, statements []string) {
	add := func(kind, keys string) {
		on := quote(m.Slug) + " (" + keys + ")"
		names = append(names, indexPrefix+on)
		statements = append(statements, "CREATE "+kind+" IF NOT EXISTS "+quote(indexPrefix+on)+" ON "+on)
	}
	addOrders := func(keys string) {
		for _, name := range m.Columns {
			if field := m.Field(name); field.target == nil {
				add("INDEX", keys+", "+field.sortKey())
			}
		}
		add("INDEX", keys)
	}
	for _, field := range m.stored() {
		if field.Unique {
			add("UNIQUE INDEX", quote(field.Name))
		}
		switch {
		case field.Many:
		case slices.Contains(m.Filters, field.Name):
			addOrders("trashed, " + quote(field.Name))
		case field.target != nil:
			add("INDEX", "trashed, "+quote(field.Name))
		}
	}
	addOrders("trashed")
	return names, statements
}

// migrate adds the table, columns and indexes that a model lacks. It never drops or changes a column.
func migrate(tx *sql.Tx, m *Model) error {
	_, err := tx.Exec("CREATE TABLE IF NOT EXISTS " + quote(m.Slug) + ` (
		id INTEGER PRIMARY KEY AUTOINCREMENT,
		version INTEGER NOT NULL DEFAULT 1,
		trashed TEXT NOT NULL DEFAULT 'no'
	) STRICT`)
	for _, field := range m.stored() {
		err = cmp.Or(err, addColumn(tx, m, field))
	}
	var found string
	err = cmp.Or(err, tx.QueryRow("SELECT coalesce(group_concat(name, char(1)), '') FROM pragma_index_list(?)", m.Slug).Scan(&found))
	wanted, statements := m.indexes()
	for _, name := range strings.Split(found, "\x01") {
		if strings.HasPrefix(name, indexPrefix) && !slices.Contains(wanted, name) {
			statements = append(statements, "DROP INDEX "+quote(name))
		}
	}
	for _, statement := range statements {
		if err == nil {
			_, err = tx.Exec(statement)
		}
	}
	return err
}

func addColumn(tx *sql.Tx, m *Model, field Field) error {
	found, wanted := "", field.columnType()
	err := tx.QueryRow("SELECT type FROM pragma_table_info(?) WHERE name = ? COLLATE NOCASE", m.Slug, field.Name).Scan(&found)
	if errors.Is(err, sql.ErrNoRows) {
		if field.Type == "boolean" {
			wanted += " DEFAULT 'no'"
		}
		_, err = tx.Exec("ALTER TABLE " + quote(m.Slug) + " ADD " + quote(field.Name) + " " + wanted)
	} else if err == nil && found != wanted {
		return fmt.Errorf("the field %q is stored as %s, not %s. Give it a new name, or convert the column", field.Name, found, wanted)
	}
	return err
}
