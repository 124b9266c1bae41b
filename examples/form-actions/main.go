package main

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/hex"
	"html/template"
	"log"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/aisk/vox"
)

// visit is what a page and its actions get.
type visit struct {
	ctx   *vox.Context
	req   *vox.Request
	res   *vox.Response
	Form  url.Values
	Token string // Goes in each form's hidden field _csrf.
	Flash string
}

type action func(v *visit)

type page struct {
	show    action
	post    action // Optional.
	actions map[string]action
}

var actionName = regexp.MustCompile(`^[A-Za-z0-9-][\w-]*$`)

// The prefix __Host- stops another subdomain from planting these cookies.
const (
	csrfCookie  = "__Host-csrf"
	flashCookie = "__Host-flash"
)

func (p page) serve(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	res.Header.Set("Cache-Control", "no-store")
	v := &visit{ctx: ctx, req: req, res: res, Token: cookie(req, csrfCookie)}

	if req.Method != http.MethodPost {
		if v.Token == "" {
			v.Token = newToken()
			setCookie(res, csrfCookie, v.Token, 0)
		}
		if v.Flash = cookie(req, flashCookie); v.Flash != "" {
			setCookie(res, flashCookie, "", -1)
		}
		p.show(v)
		return
	}

	req.Body = http.MaxBytesReader(res.Writer, req.Body, 1<<20)
	if err := req.ParseForm(); err != nil {
		answer(res, http.StatusBadRequest, "The form cannot be read.")
		return
	}
	v.Form = req.PostForm
	if v.Token == "" || subtle.ConstantTimeCompare([]byte(v.Form.Get("_csrf")), []byte(v.Token)) != 1 {
		answer(res, http.StatusForbidden, "The form has expired. Load the page again.")
		return
	}

	name := cmp.Or(v.Form.Get("_action"), req.URL.Query().Get("action"))
	switch {
	case name != "" && !actionName.MatchString(name):
		answer(res, http.StatusBadRequest, "That is not a valid action name.")
	case p.actions[name] != nil:
		run(name, p.actions[name], v)
	case p.post != nil:
		p.post(v)
	default:
		p.show(v)
	}
}

func run(name string, act action, v *visit) {
	res := v.res
	// Vox's own marker for "no body" is private, so start from nil.
	res.Status, res.Body = 0, nil
	act(v)
	switch {
	case res.DontRespond:
	case res.Status == 0 && res.Body == nil:
		answer(res, http.StatusInternalServerError, `The action "`+name+`" answered nothing.`)
	case res.Body == nil:
		res.Body = ""
	case res.Status == 0:
		res.Status = http.StatusOK
		if _, failed := res.Body.(error); failed {
			res.Status = http.StatusInternalServerError
		}
	}
}

// redirectWithFlash sends the browser on, with a message for the next page that it loads.
func redirectWithFlash(res *vox.Response, to, message string) {
	setCookie(res, flashCookie, message, 0)
	res.Body = "" // Without a body, Vox would answer a POST with the text "Not Found".
	res.Redirect(to, http.StatusSeeOther)
}

func answer(res *vox.Response, status int, message string) {
	res.Status = status
	res.Body = message
}

func newToken() string {
	token := make([]byte, 16)
	if _, err := rand.Read(token); err != nil {
		panic(err)
	}
	return hex.EncodeToString(token)
}

func cookie(req *vox.Request, name string) string {
	found, err := req.Cookie(name)
	if err != nil {
		return ""
	}
	value, _ := url.PathUnescape(found.Value)
	return value
}

func setCookie(res *vox.Response, name, value string, maxAge int) {
	res.SetCookie(&http.Cookie{
		Name: name, Value: url.PathEscape(value), MaxAge: maxAge,
		Path: "/", HttpOnly: true, Secure: true, SameSite: http.SameSiteLaxMode,
	})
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

	app.Get("/notes", notes.serve)
	app.Post("/notes", notes.serve)
	app.Post("/notes/{id}", chain(demoSignIn, notes.serve))
	app.Get("/drafts", drafts.serve)
	app.Post("/drafts", drafts.serve)

	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}

// ---- Demo only, from here to the end. ----
// Two pages that store nothing, and name what ran in X-Ran.

var form = template.Must(template.New("form").Parse(`<!doctype html>
<html lang="en">
<title>Notes</title>
<p role="status">{{.Flash}}</p>
<form method="post">
<input type="hidden" name="_csrf" value="{{.Token}}">
<label>Title <input name="title" value="{{.Form.Get "title"}}"></label>
<button name="_action" value="save">Save</button>
</form>`))

func showForm(v *visit) {
	var text strings.Builder
	if err := form.Execute(&text, v); err != nil {
		log.Print(err)
		answer(v.res, http.StatusInternalServerError, "Internal Server Error")
		return
	}
	v.res.Header.Set("Content-Type", "text/html; charset=utf-8")
	v.res.Body = text.String()
}

func save(v *visit) {
	if length := utf8.RuneCountInString(v.Form.Get("title")); length < 1 || length > 20 {
		v.res.Status = http.StatusUnprocessableEntity
		v.Flash = "A title has 1 to 20 characters."
		showForm(v)
		return
	}
	v.res.Header.Add("X-Ran", "save")
	redirectWithFlash(v.res, "/notes", "Saved.")
}

type userKey struct{}

// demoSignIn trusts a header that any client can set.
func demoSignIn(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	ctx.Context = context.WithValue(ctx.Context, userKey{}, req.Header.Get("X-Demo-User"))
	ctx.Next()
}

func pin(v *visit) {
	v.res.Body = map[string]any{"note": v.req.Params["id"], "pinnedBy": v.ctx.Value(userKey{})}
}

func report(name string) action {
	return func(v *visit) {
		v.res.Header.Add("X-Ran", name)
		v.res.Body = "Done."
	}
}

var (
	actions = map[string]action{
		"save":        save,
		"pin":         pin,
		"Undo_last-2": report("Undo_last-2"),
		"_purge":      report("_purge"),
		"forgetful":   func(*visit) {},
	}
	notes  = page{show: showForm, actions: actions}
	drafts = page{show: showForm, post: report("post"), actions: actions}
)
