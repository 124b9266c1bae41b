package main

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
)

const selectionLimit = 100

var (
	trashAction   = Action{"trash", "Move to trash", Row{"trashed": "yes"}}
	restoreAction = Action{"restore", "Restore", Row{"trashed": "no"}}
	purgeAction   = Action{"purge", "Delete for good", Row{}}
)

func (a Action) verb() string {
	if slices.Contains(reservedActions, a.Name) {
		return "delete"
	}
	return "edit"
}

// actions lists what this user may do in this view. The buttons and the POST both ask it.
func (v *visit) actions() []Action {
	all := append(slices.Clone(v.Model.Actions), trashAction)
	if v.View().Params.Has("trash") {
		all = []Action{restoreAction, purgeAction}
	}
	return slices.DeleteFunc(all, func(a Action) bool { return !v.User.Can(v.Model, a.verb()) })
}

func runAction(v *visit) error {
	allowed, list, ids := v.actions(), v.View().At(), v.Form["id"]
	at := slices.IndexFunc(allowed, func(a Action) bool { return a.Name == v.Form.Get("_action") })
	switch limit := max(selectionLimit, v.Model.PageSize); {
	case at < 0:
		return refusal{http.StatusForbidden, "You cannot do that here."}
	case len(ids) > limit:
		return refusal{http.StatusBadRequest, fmt.Sprintf("Select at most %d rows.", limit)}
	case len(ids) == 0:
		return v.redirect(list, "Select at least one row first.")
	case allowed[at].Name == purgeAction.Name && !v.Form.Has("_confirmed"):
		rows, err := v.selected(v.store, ids)
		if err != nil {
			return err
		}
		return v.render(http.StatusOK, "confirm-purge", "Delete for good?", rows)
	}

	// One transaction, so that a refusal of one row undoes all.
	var rows []Row
	err := v.writeAs(allowed[at].verb(), func(tx Writer) (err error) {
		if rows, err = v.selected(tx, ids); err != nil {
			return err
		}
		return v.apply(tx, allowed[at], rows)
	})
	if err != nil {
		return err
	}
	return v.redirect(list, fmt.Sprintf("%s: %d of %d done.", allowed[at].Label, len(rows), len(ids)))
}

func (v *visit) selected(store Reader, ids []string) (rows []Row, err error) {
	trashed := v.View().query().Where["trashed"]
	for at, id := range ids {
		row, err := findOne(v.ctx, store, v.Model, Row{"id": id, "trashed": trashed})
		if err != nil {
			return nil, err
		}
		if row != nil && slices.Index(ids, id) == at {
			rows = append(rows, row)
		}
	}
	return rows, nil
}

func (v *visit) apply(tx Writer, action Action, rows []Row) error {
	purges := action.Name == purgeAction.Name
	for _, old := range rows {
		changes := Row{}
		maps.Copy(changes, action.Set)
		err := v.before(tx, old, changes)
		if err == nil && purges {
			err = tx.Delete(v.ctx, v.Model, old["id"])
		} else if err == nil {
			err = tx.Update(v.ctx, v.Model, old["id"], changes)
		}
		if err != nil {
			return err
		}
	}
	for at := 0; purges && at < len(rows); at++ {
		if err := v.refuseIfReferred(tx, rows[at]); err != nil {
			return err
		}
	}
	return nil
}

func (v *visit) refuseIfReferred(store Reader, row Row) error {
	for _, model := range v.Models {
		for _, field := range model.Fields {
			if field.target != v.Model {
				continue
			}
			for _, place := range []option{{"no", model.Title}, {"yes", "the trash of " + model.Title}} {
				other, err := findOne(v.ctx, store, model, Row{"trashed": place.Value, field.Name: row["id"]})
				if err != nil {
					return err
				}
				if other != nil {
					return refusal{http.StatusConflict,
						fmt.Sprintf("Nothing was deleted: a row in %s refers to “%s”.", place.Label, v.Model.LabelOf(row))}
				}
			}
		}
	}
	return nil
}
