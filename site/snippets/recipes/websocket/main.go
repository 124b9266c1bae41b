package main

import (
	"context"
	"log"
	"net/http"
	"time"

	"github.com/aisk/vox"
	"github.com/coder/websocket"
)

type writerKey struct{}

// keepWriter goes around the app. An upgrade takes over the connection, but
// Vox's request log wraps res.Writer in a type that cannot hand it over. So
// this keeps the real writer in the context.
func keepWriter(app http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, req *http.Request) {
		app.ServeHTTP(w, req.WithContext(context.WithValue(req.Context(), writerKey{}, w)))
	})
}

func echo(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	res.DontRespond = true // Accept answers by itself, also when it refuses.
	conn, err := websocket.Accept(ctx.Value(writerKey{}).(http.ResponseWriter), req.Request, &websocket.AcceptOptions{
		// Pages on this host may connect. List any others, such as
		// "https://app.example.com".
		OriginPatterns: nil,
	})
	if err != nil {
		return
	}
	defer conn.CloseNow()
	res.Status = http.StatusSwitchingProtocols // For the log.

	conn.SetReadLimit(32 << 10)
	for echoOne(conn) == nil {
	}
}

// echoOne gives up on a client that sends nothing, or stops reading, for five
// minutes.
func echoOne(conn *websocket.Conn) error {
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	defer cancel()
	kind, message, err := conn.Read(ctx)
	if err != nil {
		return err
	}
	return conn.Write(ctx, kind, message)
}

func requireUser(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	if !demoSignedIn(req) {
		res.Status, res.Body = http.StatusForbidden, "Sign in first.\n"
		return
	}
	ctx.Next()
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

func newApp() http.Handler {
	app := vox.New()
	app.Get("/echo", chain(requireUser, echo))
	return keepWriter(app)
}

func main() {
	log.Fatal(http.ListenAndServe("localhost:3000", newApp()))
}

// ---- Demo only, from here to the end. ----

func demoSignedIn(req *vox.Request) bool {
	cookie, err := req.Cookie("session")
	return err == nil && cookie.Value == "demo"
}
