package main

import (
	"slices"
	"strconv"
	"strings"
)

const retype = "Type the password again."

// readForm goes through the model's fields, not the form's, so a forged one is never read.
func (v *visit) readForm(store Reader, old Row) (changes, problems Row, err error) {
	changes, problems = Row{}, Row{}
	for _, field := range v.Model.Fields {
		if field.ReadOnly || field.Hidden {
			continue
		}
		value, problem, err := v.readField(store, field, old)
		if err != nil {
			return nil, nil, err
		}
		if field.Type != "password" {
			changes[field.Name] = value
		}
		if problem != "" {
			problems[field.Name] = problem
		}
	}
	return changes, problems, nil
}

// readField gives the value to store, or else what was typed and what is wrong with it.
func (v *visit) readField(store Reader, f Field, old Row) (value, problem string, err error) {
	sent := v.Form.Get(f.Name)
	value = strings.TrimSpace(strings.ReplaceAll(sent, "\r\n", "\n"))
	ticked := slices.DeleteFunc(slices.Clone(v.Form[f.Name]), func(item string) bool { return item == "" })
	switch {
	case f.Type == "password" && sent == "" && slices.Contains(v.Form["_retype"], f.Name):
		return "", retype, nil
	case f.Type == "password" && sent == "" && old != nil:
		return "", "", nil // An empty password keeps the old one.
	case f.Type == "password":
		return "", f.problemWith(sent), nil
	case f.Type == "boolean" && value == "":
		value = "no"
	case f.Type == "grants":
		known := slices.DeleteFunc(v.allGrants(), func(grant string) bool { return !slices.Contains(ticked, grant) })
		value = strings.Join(known, ",")
		if slices.ContainsFunc(ticked, func(grant string) bool { return !slices.Contains(known, grant) }) {
			return value, unknownChoice, nil
		}
	case f.target != nil && (f.Many || value != ""):
		key, keys := "id", []string{value}
		if f.Many { // Checkboxes send labels, and a drop-down list sends an id.
			slices.Sort(ticked)
			key, keys = f.target.Columns[0], slices.Compact(ticked)
		}
		ids, err := v.idsOf(store, f.target, key, keys, old[f.Name])
		if f.Many || len(ids) > 0 {
			value = strings.Join(ids, ",")
		}
		if len(ids) < len(keys) {
			return value, unknownChoice, err
		}
	}

	if problem := f.problemWith(value); problem != "" || value == "" {
		return value, problem, nil
	}
	if f.Type == "number" {
		number, _ := strconv.ParseFloat(value, 64)
		value = formatNumber(number)
	}
	if !f.Unique {
		return value, "", nil
	}
	holder, err := findOne(v.ctx, store, v.Model, Row{f.Name: value})
	switch {
	case holder == nil || holder["id"] == old["id"]:
		return value, "", err
	case holder["trashed"] == "yes":
		return value, "That " + v.Model.Noun + " already exists, in the trash.", nil
	}
	return value, "That " + v.Model.Noun + " already exists.", nil
}

// idsOf leaves out a row that is missing, or is in the trash and not among the kept ids.
func (v *visit) idsOf(store Reader, target *Model, key string, keys []string, kept string) (ids []string, err error) {
	for _, value := range keys {
		row, err := findOne(v.ctx, store, target, Row{key: value})
		if err != nil {
			return nil, err
		}
		if row["trashed"] == "no" || slices.Contains(itemsOf(kept), row["id"]) {
			ids = append(ids, row["id"])
		}
	}
	slices.SortFunc(ids, func(a, b string) int {
		first, _ := strconv.Atoi(a)
		second, _ := strconv.Atoi(b)
		return first - second
	})
	return ids, nil
}
