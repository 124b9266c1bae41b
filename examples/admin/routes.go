package main

import (
	"cmp"
	_ "embed"
	"net/http"

	"github.com/aisk/vox"
)

//go:embed style.css
var style string

func newAdmin(settings Settings, models []*Model, backendOf func(*vox.Request) *backend) *vox.Application {
	app, prefix := vox.New(), settings.Prefix
	route := func(method, pattern string, next screen) {
		app.Route(method, pattern, func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
			v := &visit{backend: backendOf(req), Settings: settings, Models: models, ctx: ctx, req: req, res: res}
			v.serve(next)
		})
	}

	for _, model := range models {
		// #region model-routes
		add := func(method, rest, verb string, next screen) {
			permitted := func(v *visit) error {
				if err := cmp.Or(v.User.demand(model, verb), v.checkView()); err != nil {
					return err
				}
				return next(v)
			}
			route(method, prefix+"/"+model.Slug+rest, func(v *visit) error {
				v.Model = model
				return v.asUser(permitted, method == "POST" && rest != "")
			})
		}
		add("GET", "", "view", showList)
		add("POST", "", "view", runAction) // Each action needs its own permission too.
		add("GET", "/export", "export", exportList)
		add("GET", "/new", "add", showForm)
		add("POST", "/new", "add", save)
		add("GET", "/{id}", "view", showForm)
		add("POST", "/{id}", "edit", save)
		// #endregion
	}

	route("GET", prefix+"/login", showSignIn)
	route("POST", prefix+"/login", signIn)
	route("POST", prefix+"/logout", signOut)
	route("GET", prefix+"/style.css", stylesheet)
	for _, pattern := range []string{"/{$}", prefix, prefix + "/{$}"} {
		route("GET", pattern, func(v *visit) error { return v.asUser(home, false) })
	}
	// An anonymous user cannot tell which pages exist.
	route("*", prefix+"/", func(v *visit) error { return v.asUser(notFound, false) })
	route("*", "/", notFound)
	return app
}

func home(v *visit) error {
	if menu := v.Menu(); len(menu) > 0 {
		return v.redirect(v.Prefix+"/"+menu[0].Slug, "")
	}
	return refusal{http.StatusForbidden, "Your roles may not view anything."}
}

func stylesheet(v *visit) error {
	v.res.Header.Set("Content-Type", "text/css; charset=utf-8")
	v.res.Header.Set("Cache-Control", "max-age=300")
	v.res.Body = style
	return nil
}

func notFound(v *visit) error {
	return errNotFound
}
