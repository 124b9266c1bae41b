package main

import (
	"context"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"log"
	"net/http"
	"net/url"
	"os"
	"regexp"
	"strconv"
	"time"

	"github.com/aisk/vox"
)

type userKey struct{}

var (
	secret = loadSecret()
	signed = regexp.MustCompile(`^((.+)\.(\d+))\.([0-9a-f]{64})$`)
)

func loadSecret() []byte {
	if given := os.Getenv("SESSION_SECRET"); given != "" {
		if len(given) < 32 {
			log.Fatal("SESSION_SECRET needs 32 characters or more.")
		}
		return []byte(given)
	}
	random := make([]byte, 32)
	if _, err := rand.Read(random); err != nil {
		log.Fatal(err)
	}
	return random
}

func sign(claim string) string {
	mac := hmac.New(sha256.New, secret)
	mac.Write([]byte(claim))
	return hex.EncodeToString(mac.Sum(nil))
}

func setSession(res *vox.Response, value string, maxAge int) {
	res.SetCookie(&http.Cookie{
		Name: "session", Value: url.PathEscape(value), MaxAge: maxAge,
		Path: "/", HttpOnly: true, Secure: true, SameSite: http.SameSiteLaxMode,
	})
}

// logIn sets the cookie. Check the password first. The cookie is user.expiry.signature.
func logIn(res *vox.Response, user string, seconds int) {
	claim := fmt.Sprintf("%s.%d", user, time.Now().Unix()+int64(seconds))
	setSession(res, claim+"."+sign(claim), seconds)
}

func userIn(cookie string) (user string, ok bool) {
	value, _ := url.PathUnescape(cookie)
	parts := signed.FindStringSubmatch(value)
	if parts == nil || !hmac.Equal([]byte(parts[4]), []byte(sign(parts[1]))) {
		return "", false
	}
	expiry, err := strconv.ParseInt(parts[3], 10, 64)
	if err != nil || time.Now().Unix() >= expiry {
		return "", false
	}
	return parts[2], true
}

func session(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	if cookie, err := req.Cookie("session"); err == nil {
		if user, ok := userIn(cookie.Value); ok {
			ctx.Context = context.WithValue(ctx.Context, userKey{}, user)
		}
	}
	// The answer depends on who asks, so no shared cache may keep it.
	res.Header.Set("Cache-Control", "private")
	ctx.Next()
}

func me(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	// Stands for a database call, during which other requests come in.
	time.Sleep(10 * time.Millisecond)
	res.Body = map[string]any{"user": ctx.Value(userKey{})}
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

	// A route runs before Use middleware, so the session goes around it.
	app.Get("/me", chain(session, me))

	app.Post("/logout", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		setSession(res, "", -1) // net/http writes this as Max-Age=0.
		res.Status = http.StatusNoContent
	})

	demoRoutes(app)
	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}

// ---- Demo only, from here to the end. ----

func demoRoutes(app *vox.Application) {
	// Logs anyone in as anyone.
	app.Post("/demo/login", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		query, seconds := req.URL.Query(), 3600
		if query.Has("expired") {
			seconds = -1
		}
		logIn(res, query.Get("user"), seconds)
		res.Status = http.StatusNoContent
	})
}
