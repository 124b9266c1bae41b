package main

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

type Settings struct {
	Name   string
	Prefix string // The path that the admin is under, such as "/admin".
}

type Model struct {
	Slug            string // Names the table, the path and the permissions.
	Title, Noun     string
	Fields          []Field
	Columns         []string // The list shows and sorts by these. The first is a row's label.
	Search, Filters []string
	PageSize        int // The default is 25.
	Actions         []Action
	// Before runs in the transaction of every write. It can add to the changes, or return a refusal.
	Before func(ctx context.Context, change Change) error
}

// Action is a button that sets fields on every selected row.
type Action struct {
	Name, Label string
	Set         Row
}

type Change struct {
	Tx      Writer
	User    *User
	Old     Row // Nil for a new row.
	Changes Row // Empty when the row is being deleted for good.
}

// refusal is an error whose message is meant for the user. No other error's message is shown.
type refusal struct {
	status  int
	message string
}

func (r refusal) Error() string { return r.message }

// Shown lists the fields that may leave the server.
func (m *Model) Shown() []Field {
	return slices.DeleteFunc(slices.Clone(m.Fields), func(f Field) bool { return f.Hidden })
}

// Field gives an empty field for an unknown name.
func (m *Model) Field(name string) Field {
	for _, field := range m.Fields {
		if field.Name == name {
			return field
		}
	}
	return Field{}
}

func (m *Model) LabelOf(row Row) string {
	return cmp.Or(m.Field(m.Columns[0]).Display(row), "#"+row["id"])
}

var (
	validPrefix  = regexp.MustCompile(`^(/[\w-]+)+$`)
	validSlug    = regexp.MustCompile(`^[a-z][a-z0-9_-]*$`)
	validName    = regexp.MustCompile(`^[a-zA-Z]\w*$`)
	reservedSlug = regexp.MustCompile(`^(login|logout|sqlite_.*)$`)

	reservedFields  = []string{"id", "version", "trashed"}
	listParameters  = []string{"page", "q", "sort", "trash"}
	reservedActions = []string{"trash", "restore", "purge"}
)

// allModels gives your models and the admin's own, with each reference linked to its model.
// It refuses a description that would go wrong later.
func allModels(settings Settings, own []*Model) ([]*Model, error) {
	if !validPrefix.MatchString(settings.Prefix) {
		return nil, fmt.Errorf("The prefix %q must be a path such as /admin, with no final slash.", settings.Prefix)
	}
	all, bySlug := slices.Concat(own, []*Model{users, roles}), map[string]*Model{}
	for _, model := range all {
		if bySlug[model.Slug] != nil || reservedSlug.MatchString(model.Slug) {
			return nil, fmt.Errorf("The model %q: that slug is taken.", model.Slug)
		}
		if model.Title == "" || model.Noun == "" || len(model.Columns) == 0 {
			return nil, fmt.Errorf("The model %q: it needs a title, a noun and columns.", model.Slug)
		}
		bySlug[model.Slug] = model
	}
	for _, model := range all {
		for at, field := range model.Fields {
			model.Fields[at].Type, model.Fields[at].target = cmp.Or(field.Type, "text"), bySlug[field.To]
		}
		if problem := model.problem(); problem != "" {
			return nil, fmt.Errorf("The model %q: %s.", model.Slug, problem)
		}
	}
	return all, nil
}

func (m *Model) problem() string {
	if !validSlug.MatchString(m.Slug) {
		return "write the slug in small letters, digits, _ and -"
	}
	if m.PageSize < 0 {
		return "the page size must be 1 or more"
	}
	taken := slices.Clone(reservedFields)
	for _, field := range m.Fields {
		name := strings.ToLower(field.Name) // SQLite ignores the case of a column's name.
		if slices.Contains(taken, name) {
			return fmt.Sprintf("the field %q has a name that is taken", field.Name)
		}
		if problem := m.fieldProblem(field); problem != "" {
			return fmt.Sprintf("the field %q %s", field.Name, problem)
		}
		taken = append(taken, name)
	}
	for _, name := range m.Filters {
		if slices.Contains(listParameters, name) {
			return fmt.Sprintf("%q cannot be a filter, since the list's address uses that name", name)
		}
	}
	for _, action := range m.Actions {
		if slices.Contains(reservedActions, action.Name) {
			return fmt.Sprintf("the action %q has a name that is taken", action.Name)
		}
		for name, value := range action.Set {
			if m.Field(name).Name == "" {
				return fmt.Sprintf("the action %q sets %q, which is no field", action.Name, name)
			}
			if m.Field(name).problemWith(value) != "" {
				return fmt.Sprintf("the action %q cannot set %q to %q", action.Name, name, value)
			}
		}
	}
	listable := slices.DeleteFunc(slices.Clone(fieldTypes), func(t string) bool { return t == "password" })
	return cmp.Or(
		m.useProblem("a column", m.Columns, listable...),
		m.useProblem("searched", m.Search, "text", "longText", "choice", "date"),
		m.useProblem("a filter", m.Filters, "choice", "boolean", "reference"),
	)
}

func (m *Model) useProblem(use string, names []string, types ...string) string {
	for _, name := range names {
		if field := m.Field(name); field.Name == "" || field.Hidden {
			return fmt.Sprintf("%q cannot be %s, since no such field is shown", name, use)
		} else if !slices.Contains(types, field.Type) {
			return fmt.Sprintf("%q cannot be %s, since its type is none of %s", name, use, strings.Join(types, ", "))
		}
	}
	return ""
}

func (m *Model) fieldProblem(f Field) string {
	switch {
	case !validName.MatchString(f.Name):
		return "needs a name of letters, digits and _"
	case !slices.Contains(fieldTypes, f.Type):
		return "needs one of the types " + strings.Join(fieldTypes, ", ")
	case f.Label == "" && !f.Hidden:
		return "needs a label"
	case (f.Type == "choice") != (len(f.Options) > 0):
		return "needs both the type choice and options, or neither"
	case f.Type != "number" && (f.Range != nil || f.Decimals != 0 || f.Whole):
		return "needs the type number"
	case f.Type == "number" && (f.Min != 0 || f.Max != 0):
		return "is a number, so give it a range in place of min and max"
	case f.Range != nil && len(f.Range) != 2:
		return "needs a range of two numbers"
	case f.Type == "password" && !m.Field(f.Name+"Hash").Hidden:
		return fmt.Sprintf("needs a hidden field %q", f.Name+"Hash")
	case f.Type != "reference" && (f.To != "" || f.Many):
		return "needs the type reference"
	case f.Type != "reference":
		return ""
	case f.target == nil:
		return fmt.Sprintf("refers to %q, which is no model", f.To)
	}
	label := f.target.Field(f.target.Columns[0])
	if label.Type == "reference" {
		return "refers to a model whose first column is a reference"
	}
	if f.Many && !(label.Unique && label.Required) {
		return fmt.Sprintf("needs the first column of %q to be unique and required", f.To)
	}
	return ""
}
