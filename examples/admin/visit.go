package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"html/template"
	"log"
	"net/http"
	"net/url"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/aisk/vox"
)

//go:embed pages.tmpl
var templates string

var pages = template.Must(template.New("").Option("missingkey=zero").Parse(templates))

// backend is what all requests share.
type backend struct {
	store    Store
	attempts attempts
}

// visit is one request. The templates read its exported fields.
type visit struct {
	*backend
	Settings
	ctx context.Context
	req *vox.Request
	res *vox.Response

	Models              []*Model
	Form                url.Values
	User                *User  // Nil until the user is known.
	Model               *Model // Nil outside a model's pages.
	Title, Token, Flash string
	Page                any
	isDraft             bool // The form was typed in a session that has ended. It is shown again, and not saved.
}

type screen func(v *visit) error

var errNotFound = refusal{http.StatusNotFound, "There is no such page."}

func (v *visit) serve(next screen) {
	v.res.Header.Set("Cache-Control", "no-store")
	v.res.Header.Set("X-Content-Type-Options", "nosniff")
	v.res.Header.Set("Content-Security-Policy",
		"default-src 'none'; style-src 'self'; form-action 'self'; frame-ancestors 'none'")
	defer func() {
		// Vox would drop the connection.
		if problem := recover(); problem == http.ErrAbortHandler {
			panic(problem)
		} else if problem != nil {
			v.fail(fmt.Errorf("panic: %v\n%s", problem, debug.Stack()))
		}
	}()
	if err := next(v); err != nil {
		v.fail(err)
	}
}

// refusalOf gives what the user may be told. Any other error is logged.
func refusalOf(err error) refusal {
	shown := refusal{http.StatusInternalServerError, "Something went wrong on our side."}
	if !errors.As(err, &shown) {
		log.Print(err)
	}
	return shown
}

func (v *visit) fail(err error) {
	shown := refusalOf(err)
	if err := v.render(shown.status, "error", http.StatusText(shown.status), shown.message); err != nil {
		log.Print(err)
		v.res.Status, v.res.Body = shown.status, shown.message
	}
}

// Menu lists the models that the user may view.
func (v *visit) Menu() []*Model {
	return slices.DeleteFunc(slices.Clone(v.Models), func(m *Model) bool { return !v.User.Can(m, "view") })
}

func (v *visit) render(status int, name, title string, page any) error {
	v.Title, v.Page = title, page
	if v.Token = v.cookie("csrf"); v.Token == "" {
		v.Token = newToken()
		v.setCookie("csrf", v.Token)
	}
	if v.Flash = v.cookie("flash"); v.Flash != "" {
		v.setCookie("flash", "")
	}
	// Into a buffer, so that an error never leaves half a page.
	var html strings.Builder
	if err := pages.ExecuteTemplate(&html, name, v); err != nil {
		return err
	}
	v.res.Header.Set("Content-Type", "text/html; charset=utf-8")
	v.res.Status, v.res.Body = status, html.String()
	return nil
}

// redirect sends the browser on, with a message for the next page unless that is empty.
func (v *visit) redirect(to, flash string) error {
	if flash != "" {
		v.setCookie("flash", flash)
	}
	v.res.Body = "" // Without a body, Vox would answer a POST with the text "Not Found".
	v.res.Redirect(to, http.StatusSeeOther)
	return nil
}

// The prefix __Host- stops another subdomain from planting these cookies.
func (v *visit) cookie(name string) string {
	found, err := v.req.Cookie("__Host-" + name)
	if err != nil {
		return ""
	}
	value, _ := url.PathUnescape(found.Value)
	return value
}

// setCookie deletes the cookie if the value is empty.
func (v *visit) setCookie(name, value string) {
	cookie := &http.Cookie{
		Name: "__Host-" + name, Value: url.PathEscape(value),
		Path: "/", HttpOnly: true, Secure: true, SameSite: http.SameSiteLaxMode,
	}
	if value == "" {
		cookie.MaxAge = -1
	}
	v.res.SetCookie(cookie)
}
