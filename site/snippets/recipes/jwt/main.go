package main

import (
	"context"
	"fmt"
	"log"
	"net/http"
	"os"
	"strings"
	"time"

	"github.com/aisk/vox"
	"github.com/golang-jwt/jwt/v5"
)

// audience names this API, so that it refuses a token that was made for
// another.
const audience = "towels-api"

type userKey struct{}

// issueToken is for your login handler, after it has checked the password.
func issueToken(secret []byte, user string, lifetime time.Duration) (string, error) {
	return jwt.NewWithClaims(jwt.SigningMethodHS256, jwt.RegisteredClaims{
		Subject:   user,
		Audience:  jwt.ClaimStrings{audience},
		ExpiresAt: jwt.NewNumericDate(time.Now().Add(lifetime)),
	}).SignedString(secret)
}

// requireJWT lets a request through only with a valid token, and puts its
// user in the context.
func requireJWT(secret []byte) vox.Handler {
	parser := jwt.NewParser(
		// Never let the token choose the algorithm.
		jwt.WithValidMethods([]string{"HS256"}),
		// By default, a token without "exp" is valid for ever.
		jwt.WithExpirationRequired(),
		jwt.WithAudience(audience),
	)
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		scheme, token, _ := strings.Cut(req.Header.Get("Authorization"), " ")
		if !strings.EqualFold(scheme, "Bearer") {
			refuse(res, "Bearer")
			return
		}
		var claims jwt.RegisteredClaims
		_, err := parser.ParseWithClaims(strings.TrimSpace(token), &claims, func(*jwt.Token) (any, error) {
			return secret, nil
		})
		if err != nil || claims.Subject == "" {
			refuse(res, `Bearer error="invalid_token"`)
			return
		}
		ctx.Context = context.WithValue(ctx.Context, userKey{}, claims.Subject)
		ctx.Next()
	}
}

func refuse(res *vox.Response, challenge string) {
	res.Header.Set("WWW-Authenticate", challenge)
	res.Status, res.Body = http.StatusUnauthorized, "Unauthorized\n"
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

func me(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	res.Body = map[string]any{"user": ctx.Value(userKey{})}
}

func newApp(secret []byte) *vox.Application {
	app := vox.New()
	guard := requireJWT(secret)
	app.Get("/me", chain(guard, me))
	return app
}

func main() {
	secret := []byte(os.Getenv("JWT_SECRET"))
	if len(secret) < 32 {
		log.Fatal("Set JWT_SECRET to 32 or more random characters, as from: openssl rand -hex 32")
	}
	if len(os.Args) == 3 && os.Args[1] == "token" {
		token, err := issueToken(secret, os.Args[2], 15*time.Minute)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(token)
		return
	}
	log.Fatal(newApp(secret).Run("localhost:3000"))
}
