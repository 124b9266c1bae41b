package main

import (
	"slices"
	"strconv"
	"strings"
)

// A reference to a model with more rows than this is typed as an id.
const selectLimit = 500

// control is what a template needs to draw one field of a form, or one filter.
type control struct {
	Field
	Value, Problem string
	Stored         string // The stored value, as it is shown.
	Fixed          bool   // It is shown, and cannot be changed.
	Offered        []option
	TooMany        bool
	Blank          bool // The drop-down list starts with an empty option.
	BlankLabel     string
}

type option struct{ Value, Label string }

// Has says whether an id or a grant is ticked.
func (c control) Has(item string) bool {
	return slices.Contains(itemsOf(c.Value), item)
}

func (c control) offers(value string) bool {
	return slices.ContainsFunc(c.Offered, func(o option) bool { return o.Value == value })
}

// fit makes the control hold its value exactly. A value that was stored under an older description
// may not suit the usual control, and the browser would then change it without a word.
func (c *control) fit() {
	if c.Type == "number" && c.Problem == "" {
		padded := c.Display(Row{c.Name: c.Value})
		if number, _ := strconv.ParseFloat(padded, 64); formatNumber(number) == c.Value {
			c.Value = padded
		}
	}
	switch {
	case c.Value == "" || c.problemWith(c.Value) == "":
	case c.Choices() != nil:
		c.Type, c.Options = "choice", slices.Concat([]string{c.Value}, c.Choices())
	case strings.Contains(c.Value, "\n"):
		c.Type = "longText"
	case c.Type == "date":
		c.Type = "text"
	}
}

// offer finds what a field can be set to. Rows that it already refers to stay on offer, even in the trash.
func (v *visit) offer(c *control, current string) error {
	for _, value := range c.Choices() {
		c.Offered = append(c.Offered, option{value, value})
	}
	if c.target == nil {
		return nil
	}
	query := Query{Where: Row{"trashed": "no"}, Sort: c.target.Columns[0]}
	if !c.Many {
		query.Limit = selectLimit + 1
		count, err := v.store.Count(v.ctx, c.target, query)
		if c.TooMany = count > selectLimit; c.TooMany || err != nil {
			return err
		}
	}
	add := func(row Row) error {
		c.Offered = append(c.Offered, option{row["id"], c.target.LabelOf(row)})
		return nil
	}
	err := v.store.Each(v.ctx, c.target, query, add)
	for _, id := range itemsOf(current) {
		if err == nil && !c.offers(id) {
			err = v.store.Each(v.ctx, c.target, Query{Where: Row{"id": id}}, add)
		}
	}
	return err
}

// GridVerbs heads the columns of the grid of permissions.
func (v *visit) GridVerbs() (columns []option) {
	for _, verb := range verbs {
		columns = append(columns, option{verb, verb})
	}
	return append(columns, option{"*", "all"})
}

// allGrants lists every grant that the grid has a checkbox for.
func (v *visit) allGrants() []string {
	grants := []string{"*"}
	for _, model := range v.Models {
		for _, verb := range v.GridVerbs() {
			grants = append(grants, model.Slug+"."+verb.Value)
		}
	}
	return grants
}
