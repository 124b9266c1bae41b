package main

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"slices"
	"strings"
)

var verbs = []string{"view", "add", "edit", "delete", "export"}

var users = &Model{
	Slug: "users", Title: "Users", Noun: "user",
	Fields: []Field{
		{Name: "name", Label: "User name", Required: true, Unique: true, Max: 40},
		{Name: "fullName", Label: "Full name", Max: 80},
		{Name: "role", Label: "Roles", Type: "reference", To: "roles", Many: true},
		{Name: "password", Label: "Password", Type: "password", Required: true, Min: 12},
		{Name: "passwordHash", Hidden: true},
	},
	Columns: []string{"name", "fullName", "role"},
	Search:  []string{"name", "fullName"},
	Filters: []string{"role"},
	Before:  protectUsers,
}

var roles = &Model{
	Slug: "roles", Title: "Roles", Noun: "role",
	Fields: []Field{
		{Name: "name", Label: "Name", Required: true, Unique: true, Max: 40},
		{Name: "grants", Label: "Permissions", Type: "grants"},
	},
	Columns: []string{"name", "grants"},
	Search:  []string{"name"},
	Before:  protectRoles,
}

// No model's slug starts with an underscore, so none can open this table.
var sessions = &Model{
	Slug:    "_sessions",
	Fields:  []Field{{Name: "token", Unique: true}, {Name: "user"}, {Name: "userVersion"}, {Name: "ends"}},
	Columns: []string{"user"},
}

type User struct {
	Row    Row
	Grants []string // From all the user's roles: "posts.view", "posts.*" or "*".
}

// Can says whether the user may view, add, edit, delete or export.
func (u *User) Can(model *Model, verb string) bool {
	return u.holds(model.Slug + "." + verb)
}

func (u *User) holds(grant string) bool {
	slug, _, _ := strings.Cut(grant, ".")
	return slices.ContainsFunc(u.Grants, func(held string) bool {
		return held == "*" || held == slug+".*" || held == grant
	})
}

// grantsOf gives the grants of the roles with these ids.
func grantsOf(ctx context.Context, store Reader, ids string, withTrash bool) (grants []string, err error) {
	for _, id := range itemsOf(ids) {
		role, err := findOne(ctx, store, roles, Row{"id": id})
		if err != nil {
			return nil, err
		}
		if withTrash || role["trashed"] == "no" {
			grants = append(grants, itemsOf(role["grants"])...)
		}
	}
	return grants, nil
}

// Only a holder of * can take it away, and never from themselves, so one always remains.
func protectUsers(ctx context.Context, c Change) error {
	if c.Old["id"] == c.User.Row["id"] {
		if c.Changes["trashed"] == "yes" {
			return refusal{http.StatusForbidden, "You cannot delete yourself."}
		}
		if role, isSet := c.Changes["role"]; isSet && role != c.Old["role"] {
			return refusal{http.StatusForbidden, "You cannot change your own roles."}
		}
		return nil
	}
	// Otherwise users.edit would be worth every permission, by way of an admin's password.
	// A role in the trash counts, since it may come back.
	grants, err := grantsOf(ctx, c.Tx, c.Old["role"]+","+c.Changes["role"], true)
	return cmp.Or(err, c.User.mustHold(grants))
}

func protectRoles(ctx context.Context, c Change) error {
	if slices.Contains(itemsOf(c.User.Row["role"]), c.Old["id"]) {
		return refusal{http.StatusForbidden, "You cannot change a role that you have."}
	}
	return c.User.mustHold(itemsOf(c.Old["grants"] + "," + c.Changes["grants"]))
}

func (u *User) mustHold(grants []string) error {
	for _, grant := range grants {
		if !u.holds(grant) {
			return refusal{http.StatusForbidden, "This involves the permission " + grant + ", which you lack."}
		}
	}
	return nil
}

// addAdmin adds a user whose role holds *, and gives their password.
func addAdmin(ctx context.Context, store Store, name string) (string, error) {
	if problem := users.Field("name").problemWith(name); problem != "" {
		return "", fmt.Errorf("That is no user name. %s", problem)
	}
	password := newToken()
	user := Row{"name": name, "passwordHash": hashPassword(password)}
	return password, store.Write(ctx, func(tx Writer) (err error) {
		if other, err := findOne(ctx, tx, users, Row{"name": name}); other != nil || err != nil {
			return cmp.Or(err, fmt.Errorf("There is already a user %s.", name))
		}
		if user["role"], err = adminRole(ctx, tx); err != nil {
			return err
		}
		_, err = tx.Insert(ctx, users, user)
		return err
	})
}

// adminRole finds or adds a role that holds *, and gives its id.
func adminRole(ctx context.Context, tx Writer) (string, error) {
	if role, err := findOne(ctx, tx, roles, Row{"grants": "*", "trashed": "no"}); role != nil || err != nil {
		return role["id"], err
	}
	for n, name := 2, "admin"; ; n, name = n+1, fmt.Sprint("admin ", n) {
		if other, err := findOne(ctx, tx, roles, Row{"name": name}); err != nil {
			return "", err
		} else if other == nil {
			return tx.Insert(ctx, roles, Row{"name": name, "grants": "*"})
		}
	}
}
