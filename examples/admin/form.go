package main

import (
	"cmp"
	"errors"
	"maps"
	"net/http"
)

// current is the row that the path names, or nil on the page for a new one. A deleted one is only an id.
func (v *visit) current(store Reader) (Row, error) {
	id, named := v.req.Params["id"]
	if !named {
		return nil, nil
	}
	row, err := findOne(v.ctx, store, v.Model, Row{"id": id, "trashed": "no"})
	if row == nil && err == nil {
		return Row{"id": id}, nil
	}
	return row, err
}

func showForm(v *visit) error {
	old, err := v.current(v.store)
	if err != nil {
		return err
	}
	if old != nil && old["version"] == "" {
		return errNotFound
	}
	return v.renderForm(http.StatusOK, old, Row{"version": old["version"]}, nil, "")
}

func save(v *visit) error {
	if v.isDraft {
		return v.showAgain(http.StatusOK, "This is not saved yet. Check it, and save again.")
	}
	verb, hashes := "add", v.hashPasswords()
	if v.req.Params["id"] != "" {
		verb = "edit"
	}
	err := v.writeAs(verb, func(tx Writer) error { return v.write(tx, hashes) })
	if errors.Is(err, errSignedOut) {
		return err
	} else if err != nil {
		refused := refusalOf(err)
		return v.showAgain(refused.status, refused.message)
	}
	return v.redirect(v.View().At(), "Saved.")
}

// Hashing is slow, so it comes before the transaction.
func (v *visit) hashPasswords() Row {
	hashes := Row{}
	for _, field := range v.Model.Shown() {
		password := v.Form.Get(field.Name)
		if field.Type == "password" && !field.ReadOnly && password != "" && field.problemWith(password) == "" {
			hashes[field.Name+"Hash"] = hashPassword(password)
		}
	}
	return hashes
}

func (v *visit) before(tx Writer, old, changes Row) error {
	if v.Model.Before == nil {
		return nil
	}
	return v.Model.Before(v.ctx, Change{tx, v.User, old, changes})
}

func (v *visit) write(tx Writer, hashes Row) error {
	old, err := v.current(tx)
	if err != nil {
		return err
	}
	if old != nil && old["version"] == "" {
		return refusal{http.StatusNotFound, "This has been deleted. To save it, first restore it from the trash in another tab."}
	}
	changes, problems, err := v.readForm(tx, old)
	if err != nil || len(problems) > 0 {
		return cmp.Or[error](err, refusal{http.StatusUnprocessableEntity, "Correct the marked fields."})
	}
	maps.Copy(changes, hashes)
	if err := v.before(tx, old, changes); err != nil {
		return err
	}
	if old == nil {
		_, err := tx.Insert(v.ctx, v.Model, changes)
		return err
	}
	if old["version"] != v.Form.Get("_version") {
		// Only this warning moves the form on to the other save's version.
		v.Form.Set("_version", old["version"])
		return refusal{http.StatusConflict,
			"Someone else has changed this since you opened it. Save again to overwrite their change."}
	}
	err = tx.Update(v.ctx, v.Model, old["id"], changes)
	if err == nil && v.Model == users && old["id"] == v.User.Row["id"] {
		return v.keepSession(tx)
	}
	return err
}

// showAgain shows what was typed. A password is never sent back, so the form asks for it again.
func (v *visit) showAgain(status int, alert string) error {
	old, err := v.current(v.store)
	if err != nil {
		return err
	}
	typed, problems, err := v.readForm(v.store, old)
	if err != nil {
		return err
	}
	for _, field := range v.Model.Fields {
		if field.Type == "password" && v.Form.Get(field.Name) != "" {
			problems[field.Name] = cmp.Or(problems[field.Name], retype)
		}
	}
	typed["version"] = v.Form.Get("_version")
	return v.renderForm(status, old, typed, problems, alert)
}

func (v *visit) renderForm(status int, old, typed, problems Row, alert string) error {
	title, editable := "Add "+v.Model.Noun, old == nil || v.User.Can(v.Model, "edit")
	if old != nil {
		title = v.Model.LabelOf(old)
	}
	var controls []control
	for _, field := range v.Model.Shown() {
		c := control{Field: field, Value: old[field.Name], Stored: field.Display(old), Problem: problems[field.Name]}
		if value, isTyped := typed[field.Name]; isTyped {
			c.Value = value
		}
		c.fit()
		if c.Fixed = field.ReadOnly || !editable; !c.Fixed {
			if err := v.offer(&c, old[field.Name]); err != nil {
				return err
			}
		}
		// Without a blank, the browser would pick the first option for a row that has none.
		c.Blank = !field.Required || !c.offers(c.Value) && (old != nil || field.target != nil)
		controls = append(controls, c)
	}
	return v.render(status, "form", title, map[string]any{
		"ID": old["id"], "Version": typed["version"], "Controls": controls, "Alert": alert, "Editable": editable,
	})
}
