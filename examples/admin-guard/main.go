package main

import (
	"log"
	"net/http"
	"net/url"
	"strings"

	"github.com/aisk/vox"
)

type user struct {
	admin bool
}

// adminOnly never looks at the path, so it cannot disagree with the router about one.
func adminOnly(userOf func(*vox.Context, *vox.Request) *user) vox.Handler {
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Header.Set("Cache-Control", "no-store")
		switch who := userOf(ctx, req); {
		case who == nil:
			redirect(res, "/login?next="+url.QueryEscape(req.URL.RequestURI()), http.StatusFound)
		case !who.admin:
			redirect(res, "/", http.StatusFound)
		default:
			ctx.Next()
		}
	}
}

// returnURL is where to go after logging in: next if it is a path on this site, or else home.
func returnURL(next string) string {
	isPath := strings.HasPrefix(next, "/") && !strings.HasPrefix(next, "//")
	// A browser reads a backslash as a slash, and drops tabs and line ends.
	isPlain := !strings.ContainsFunc(next, func(r rune) bool { return r < '!' || r > '~' || r == '\\' })
	if isPath && isPlain {
		return next
	}
	return "/"
}

func redirect(res *vox.Response, to string, status int) {
	res.Body = "" // Without a body, Vox would answer a POST with the text "Not Found".
	res.Redirect(to, status)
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

	// Pass your own way to find the user.
	guard := adminOnly(demoUser)

	// Every route under /admin is added through this.
	admin := func(method, pattern string, handler vox.Handler) {
		app.Route(method, "/admin"+pattern, chain(guard, handler))
	}

	admin("*", "", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Header.Set("X-Handler", "ran")
		res.Body = "The control room."
	})

	// The rest of the subtree, so that a stranger cannot tell which pages exist.
	admin("*", "/", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {})

	demoRoutes(app)
	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}

// ---- Demo only, from here to the end. ----

// demoUser trusts a header that any client can set.
func demoUser(ctx *vox.Context, req *vox.Request) *user {
	name := req.Header.Get("X-Demo-User")
	if name == "" {
		return nil
	}
	return &user{admin: name == "root"}
}

func demoRoutes(app *vox.Application) {
	// A real log-in checks a password first.
	app.Post("/login", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		redirect(res, returnURL(req.URL.Query().Get("next")), http.StatusSeeOther)
	})
	app.Get("/administrator", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Body = "Write to our administrator."
	})
}
