// Builds SQLite's statements. Names come from the models, and every value is a parameter.

package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

func quote(name string) string {
	return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
}

func (m *Model) stored() []Field {
	return slices.DeleteFunc(slices.Clone(m.Fields), func(f Field) bool { return f.Type == "password" })
}

// sortKey is what to order by, so that a column sorts as its type. An index on it has the same text.
func (f Field) sortKey() string {
	switch f.Type {
	case "number":
		return quote(f.Name)
	case "choice":
		key := "CASE " + quote(f.Name)
		for at, option := range f.Options {
			key += fmt.Sprintf(" WHEN '%s' THEN %d", strings.ReplaceAll(option, "'", "''"), at)
		}
		return key + " END"
	}
	return quote(f.Name) + " COLLATE NOCASE"
}

func listHolds(list, id string) string {
	return "instr(',' || " + list + " || ',', ',' || " + id + " || ',')"
}

// referred reads what from the rows that a reference of the row t leads to.
func (f Field) referred(what string) string {
	isReferred := "r.id = t." + quote(f.Name)
	if f.Many {
		what, isReferred = "group_concat("+what+", ', ' ORDER BY r.id)", listHolds("t."+quote(f.Name), "r.id")
	}
	return "(SELECT " + what + " FROM " + quote(f.To) + " r WHERE " + isReferred + ")"
}

// containing gives the operator and the pattern that find this text, in any case and with no wildcards.
func containing(search string) (operator, pattern string) {
	if !strings.ContainsFunc(search, func(r rune) bool { return r < ' ' || r > '~' }) {
		return " LIKE ? ESCAPE '!'", "%" + strings.NewReplacer("%", "!%", "_", "!_", "!", "!!").Replace(search) + "%"
	}
	// LIKE is faster, but knows the case of A to Z only. For GLOB, "é" becomes [éÉ].
	// SQLite would end the pattern at a NUL. No field holds a control character.
	for _, letter := range strings.ReplaceAll(search, "\x00", "\x01") {
		lower, upper := unicode.ToLower(letter), unicode.ToUpper(letter)
		if lower != upper || strings.ContainsRune("*?[", letter) {
			pattern += "[" + string([]rune{letter, lower, upper}) + "]"
		} else {
			pattern += string(letter)
		}
	}
	return " GLOB ?", "*" + pattern + "*"
}

// columnsOf gives a row's quoted names and its values, with NULL for "".
func columnsOf(row Row) (names []string, values []any) {
	for name, value := range row {
		names, values = append(names, quote(name)), append(values, parameter(value))
	}
	return names, values
}

func parameter(value string) any {
	if value == "" {
		return nil
	}
	return value
}

func matchingSQL(m *Model, q Query) (sql string, values []any) {
	var tests, searched []string
	for name, value := range q.Where {
		test := quote(name) + " IS ?"
		if m.Field(name).Many {
			test = listHolds(quote(name), "?")
		}
		tests, values = append(tests, test), append(values, parameter(value))
	}
	if q.Search != "" {
		operator, pattern := containing(q.Search)
		for _, name := range q.SearchIn {
			searched, values = append(searched, quote(name)+operator), append(values, pattern)
		}
		tests = append(tests, "("+strings.Join(searched, " OR ")+")")
	}
	return "FROM " + quote(m.Slug) + " t WHERE " + cmp.Or(strings.Join(tests, " AND "), "TRUE"), values
}

func orderSQL(m *Model, q Query) string {
	direction := ""
	if q.Descending {
		direction = " DESC"
	}
	if q.Sort == "" {
		return "id" + direction
	}
	field := m.Field(q.Sort)
	key := field.sortKey()
	if field.target != nil {
		label := field.target.Field(field.target.Columns[0])
		if key = label.sortKey(); field.Many {
			key = quote(label.Name)
		}
		key = field.referred(key) + " COLLATE NOCASE"
	}
	return key + direction + ", id" + direction
}

// selectSQL also gives the row's name for each column.
func selectSQL(m *Model, q Query) (sql string, values []any, names []string) {
	names = []string{"id", "version", "trashed"}
	columns := slices.Clone(names)
	for _, field := range m.stored() {
		names, columns = append(names, field.Name), append(columns, quote(field.Name))
		if field.target != nil {
			names = append(names, field.Name+".label")
			columns = append(columns, field.referred(quote(field.target.Columns[0])))
		}
	}
	from, values := matchingSQL(m, q)
	sql = "SELECT " + strings.Join(columns, ", ") + " " + from + " ORDER BY " + orderSQL(m, q) + " LIMIT ? OFFSET ?"
	return sql, append(values, cmp.Or(q.Limit, -1), q.Offset), names
}

// countSQL goes by id, since any other index would make a search jump about in the file.
func countSQL(m *Model, q Query) (string, []any) {
	from, values := matchingSQL(m, q)
	return "SELECT count(*) FROM (SELECT 1 " + from + " ORDER BY id LIMIT ?)", append(values, cmp.Or(q.Limit, -1))
}

func insertSQL(m *Model, row Row) (string, []any) {
	names, values := columnsOf(row)
	columns, marks := strings.Join(append(names, "version"), ", "), strings.Repeat("?, ", len(names))
	return "INSERT INTO " + quote(m.Slug) + " (" + columns + ") VALUES (" + marks + "1) RETURNING id", values
}

func updateSQL(m *Model, id string, changes Row) (string, []any) {
	names, values := columnsOf(changes)
	sets := strings.Join(append(names, "version = version + 1"), " = ?, ")
	return "UPDATE " + quote(m.Slug) + " SET " + sets + " WHERE id = ?", append(values, id)
}
