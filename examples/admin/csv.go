package main

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"log"
	"net/http"
	"regexp"
	"slices"
)

var formula = regexp.MustCompile(`^\s*[-=+@－＝＋＠]`)

// A spreadsheet runs text that starts like a formula, unless an apostrophe comes first.
func cellOf(field Field, row Row) string {
	cell := field.Display(row)
	if field.Type != "number" && formula.MatchString(cell) {
		return "'" + cell
	}
	return cell
}

// exportList sends the rows as they are read, so the export can be of any size.
func exportList(v *visit) error {
	fields := slices.DeleteFunc(v.Model.Shown(), func(f Field) bool { return f.Type == "password" })
	v.res.Header.Set("Content-Type", "text/csv; charset=utf-8")
	v.res.Header.Set("Content-Disposition", `attachment; filename="`+v.Model.Slug+`.csv"`)
	v.res.Status, v.res.DontRespond = http.StatusOK, true

	buffer := bufio.NewWriterSize(v.res.Writer, 32<<10)
	buffer.WriteString("\uFEFF") // Tells Excel that the file is UTF-8.
	out, cells := csv.NewWriter(buffer), make([]string, len(fields))
	for at, field := range fields {
		cells[at] = field.Label
	}
	out.Write(cells)
	err := v.store.Each(v.ctx, v.Model, v.View().query(), func(row Row) error {
		for at, field := range fields {
			cells[at] = cellOf(field, row)
		}
		return out.Write(cells)
	})
	out.Flush()
	if err := cmp.Or(err, out.Error(), buffer.Flush()); err != nil {
		log.Print("export: ", err)
		// Breaking the connection stops half a file from passing for a whole one.
		panic(http.ErrAbortHandler)
	}
	return nil
}
