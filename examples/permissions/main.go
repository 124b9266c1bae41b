package main

import (
	"context"
	"log"
	"net/http"
	"slices"
	"strings"

	"github.com/aisk/vox"
)

type verb string

const (
	view   verb = "view"
	add    verb = "add"
	edit   verb = "edit"
	remove verb = "delete"
	export verb = "export"
)

type user struct {
	ID    string   `json:"-"`
	Admin bool     `json:"admin"`
	Roles []string `json:"roles"`
}

type userKey struct{}

var roles = map[string][]string{
	"reader":  {"posts.view"},
	"analyst": {"posts.export"},
	"editor":  {"posts.*"},
	"clerk":   {"users.edit", "users.delete", "posts.view"},
	"owner":   {"*"},
}

func can(who *user, slug string, act verb) bool {
	for _, role := range who.Roles {
		for _, grant := range roles[role] {
			// Whole grants are compared. A prefix would let "posts.*" into "posts2".
			if grant == slug+"."+string(act) || grant == slug+".*" || grant == "*" {
				return true
			}
		}
	}
	return who.Admin
}

// covers says whether actor has every permission that other has.
func covers(actor, other *user) bool {
	for _, role := range other.Roles {
		for _, grant := range roles[role] {
			if slug, act, _ := strings.Cut(grant, "."); !can(actor, slug, verb(act)) {
				return false
			}
		}
	}
	return true
}

func requires(userOf func(*vox.Context, *vox.Request) *user, slug string, act verb) vox.Handler {
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Header.Set("Cache-Control", "no-store")
		switch who := userOf(ctx, req); {
		case who == nil || (!who.Admin && len(who.Roles) == 0):
			res.Body = "" // Without a body, Vox would answer a POST with the text "Not Found".
			res.Redirect("/admin/login", http.StatusSeeOther)
		case !can(who, slug, act):
			res.Status = http.StatusForbidden
			res.Body = "You lack the permission " + slug + "." + string(act) + "."
		default:
			ctx.Context = context.WithValue(ctx.Context, userKey{}, who)
			ctx.Next()
		}
	}
}

// objection says why actor may not turn the account before into after, or delete it if after is nil.
func objection(actor, before, after *user) string {
	self := actor.ID == before.ID
	switch {
	case self && after == nil:
		return "You cannot delete yourself."
	case before.Admin && !actor.Admin:
		return "Only an admin can change an admin."
	case !covers(actor, before):
		// Whoever sets an account's password or email address can sign in as it.
		return "That account has permissions that you lack."
	case after == nil:
		return ""
	}

	newRoles := !slices.Equal(sorted(before.Roles), sorted(after.Roles))
	switch {
	case self && before.Admin && !after.Admin:
		return "You cannot demote yourself."
	case self && newRoles:
		return "You cannot change your own roles."
	case !actor.Admin && (newRoles || after.Admin):
		// Otherwise users.edit would be worth every permission, by way of a second account.
		return "Only an admin can change rights."
	}
	return ""
}

func sorted(list []string) []string {
	list = slices.Clone(list)
	slices.Sort(list)
	return list
}

// chain joins handlers into one. In each, Next runs the one after it.
func chain(handlers ...vox.Handler) vox.Handler {
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		if len(handlers) == 0 {
			return
		}
		defer func(next func()) { ctx.Next = next }(ctx.Next)
		ctx.Next = func() { chain(handlers[1:]...)(ctx, req, res) }
		handlers[0](ctx, req, res)
	}
}

func newApp() *vox.Application {
	app := vox.New()

	// A route runs before Use middleware, so the guard goes around each one.
	route := func(method, slug, rest string, act verb, handler vox.Handler) {
		// Pass your own way to find the user.
		app.Route(method, "/admin/"+slug+rest, chain(requires(demoUser, slug, act), handler))
	}

	for _, slug := range []string{"posts", "posts2"} {
		route("GET", slug, "", view, done)
		route("POST", slug, "", add, done)
		route("PATCH", slug, "/{id}", edit, done)
		route("DELETE", slug, "/{id}", remove, done)
		route("GET", slug, "/export", export, done)
	}
	route("PATCH", "users", "/{id}", edit, changeUser)
	route("DELETE", "users", "/{id}", remove, changeUser)

	app.Get("/admin/login", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = "Please log in."
	})

	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}

// ---- Demo only, from here to the end. ----
// Made-up users, and handlers that store nothing.

var users = []user{
	{ID: "root", Admin: true},
	{ID: "olga", Roles: []string{"owner"}},
	{ID: "eddie", Roles: []string{"editor"}},
	{ID: "cleo", Roles: []string{"clerk"}},
	{ID: "rita", Roles: []string{"reader"}},
	{ID: "anna", Roles: []string{"reader", "analyst"}},
	{ID: "newt"},
}

// findUser ignores case, as many databases do. It returns a copy.
func findUser(id string) *user {
	for _, found := range users {
		if strings.EqualFold(found.ID, id) {
			found.Roles = slices.Clone(found.Roles)
			return &found
		}
	}
	return nil
}

// demoUser trusts a header that any client can set.
func demoUser(ctx *vox.Context, req *vox.Request) *user {
	return findUser(req.Header.Get("X-Demo-User"))
}

func done(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	res.Header.Set("X-Handler", "ran")
	res.Body = "Done."
}

func changeUser(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	before := findUser(req.Params["id"])
	if before == nil {
		return
	}
	var after *user
	if req.Method == http.MethodPatch {
		// Decoded over a copy of the account, so that fields left out stay as they are.
		after = findUser(before.ID)
		req.Body = http.MaxBytesReader(res.Writer, req.Body, 1<<20)
		if err := req.JSON(after); err != nil {
			res.Body = "Not Acceptable"
			return
		}
	}
	if why := objection(ctx.Value(userKey{}).(*user), before, after); why != "" {
		res.Status = http.StatusForbidden
		res.Body = why
		return
	}
	done(ctx, req, res)
}
