package main

import (
	"cmp"
	"fmt"
	"net/http"
	"strconv"
)

const (
	pageSize = 25
	// Counting every row would make a long list slow, so the count stops this far ahead.
	countAhead = 1000
)

func showList(v *visit) error {
	w, size := v.View(), cmp.Or(v.Model.PageSize, pageSize)
	page, _ := strconv.Atoi(cmp.Or(w.Params.Get("page"), "1"))
	query, offset := w.query(), (page-1)*size
	most := offset + max(size, countAhead)
	query.Limit = most + 1
	total, err := v.store.Count(v.ctx, v.Model, query)
	if err != nil {
		return err
	}
	last := max(1, (total+size-1)/size)
	at := func(page int) string {
		if page < 1 || page > last {
			return ""
		}
		return w.With("page", strconv.Itoa(page)).At()
	}
	// Such as after the last row of the last page has been deleted.
	if page > last {
		return v.redirect(at(last), "")
	}

	var rows []Row
	if query.Offset, query.Limit = offset, size; total > 0 {
		if rows, err = findAll(v.ctx, v.store, v.Model, query); err != nil {
			return err
		}
	}
	filters := make([]control, len(v.Model.Filters))
	for at, name := range v.Model.Filters {
		filters[at] = control{Field: v.Model.Field(name), Value: w.Params.Get(name), Blank: true, BlankLabel: "all"}
		if err := v.offer(&filters[at], ""); err != nil {
			return err
		}
	}
	place := fmt.Sprintf("%d found, page %d of %d", total, page, last)
	if total > most {
		place = fmt.Sprintf("Over %d found, page %d", most, page)
	}
	return v.render(http.StatusOK, "list", v.Model.Title, map[string]any{
		"Rows": rows, "Place": place, "Filters": filters, "Actions": v.actions(),
		"Previous": at(page - 1), "Next": at(page + 1),
	})
}
