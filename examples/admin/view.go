package main

import (
	"cmp"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

const searchLimit = 200

// view is a list's search, filters, order and page.
type view struct {
	Path   string
	Params url.Values
	model  *Model
}

// View keeps only the parameters that the model allows.
func (v *visit) View() view {
	asked, kept := v.req.URL.Query(), url.Values{}
	keep := func(name string, allowed bool) {
		if allowed && asked.Get(name) != "" {
			kept.Set(name, strings.ToValidUTF8(asked.Get(name), "\uFFFD"))
		}
	}
	page, _ := strconv.Atoi(asked.Get("page"))
	keep("page", page > 1 && page < 1_000_000)
	keep("q", len(v.Model.Search) > 0)
	keep("sort", slices.Contains(v.Model.Columns, strings.TrimPrefix(asked.Get("sort"), "-")))
	keep("trash", asked.Get("trash") == "yes")
	for _, name := range v.Model.Filters {
		field, value := v.Model.Field(name), asked.Get(name)
		isID := field.target != nil && strings.Trim(value, "0123456789") == ""
		keep(name, isID || slices.Contains(field.Choices(), value))
	}
	return view{v.Prefix + "/" + v.Model.Slug, kept, v.Model}
}

// checkView refuses the trash to those who may not delete, and a search that is too long.
func (v *visit) checkView() error {
	params := v.View().Params
	if utf8.RuneCountInString(params.Get("q")) > searchLimit {
		return refusal{http.StatusBadRequest, fmt.Sprintf("Search for at most %d characters.", searchLimit)}
	}
	if params.Has("trash") {
		return v.User.demand(v.Model, "delete")
	}
	return nil
}

// At is the address of the list, or of a page below it that leads back to this view.
func (w view) At(below ...string) string {
	path := w.Path
	for _, segment := range below {
		path += "/" + url.PathEscape(segment)
	}
	return strings.TrimSuffix(path+"?"+w.Params.Encode(), "?")
}

// With changes one parameter and keeps the others. It starts again from the first page.
func (w view) With(name, value string) view {
	w.Params = maps.Clone(w.Params)
	w.Params.Del("page")
	w.Params.Del(name)
	if value != "" {
		w.Params.Set(name, value)
	}
	return w
}

// query finds the rows of all the pages.
func (w view) query() Query {
	where := Row{"trashed": cmp.Or(w.Params.Get("trash"), "no")}
	for _, name := range w.model.Filters {
		if w.Params.Has(name) {
			where[name] = w.Params.Get(name)
		}
	}
	sort, descending := strings.CutPrefix(cmp.Or(w.Params.Get("sort"), "-"), "-")
	search := strings.TrimSpace(w.Params.Get("q"))
	return Query{Where: where, Search: search, SearchIn: w.model.Search, Sort: sort, Descending: descending}
}
