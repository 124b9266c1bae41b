package main

import (
	"errors"
	"fmt"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/aisk/vox"
)

func instance(address string) *vox.Application {
	app := newApp(newMemcached(address, time.Minute))
	app.SetConfig("logging:disable", "true")
	return app
}

func send(app *vox.Application, method, path, user string) *httptest.ResponseRecorder {
	req, res := httptest.NewRequest(method, path, nil), httptest.NewRecorder()
	req.Header.Set("X-Demo-User", user)
	app.ServeHTTP(res, req)
	return res
}

func expectOrders(t *testing.T, app *vox.Application, user, cache string) {
	t.Helper()
	res := send(app, "GET", "/orders", user)
	got := fmt.Sprint(res.Code, " ", res.Header().Get("Content-Type"), " ", res.Body, " ", res.Header().Get("X-Cache"))
	if want := fmt.Sprintf(`200 application/json {"ordersOf":%q} %s`, user, cache); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestInstancesShareCopiesAndUsersDoNot(t *testing.T) {
	address, _ := startMemcached(t)
	one, other := instance(address), instance(address)
	expectOrders(t, one, "alice", "miss")
	expectOrders(t, other, "alice", "hit")
	expectOrders(t, other, "bob", "miss")
	expectOrders(t, one, "", "")
	send(one, "POST", "/orders", "alice")
	expectOrders(t, other, "alice", "miss")
	expectOrders(t, one, "bob", "hit")
}

func TestTwoInstancesShareOneLimit(t *testing.T) {
	address, _ := startMemcached(t)
	apps := []*vox.Application{instance(address), instance(address)}
	var allowed atomic.Int32
	var clients sync.WaitGroup
	for n := range 200 {
		clients.Add(1)
		go func() {
			defer clients.Done()
			if res := send(apps[n%2], "POST", "/orders", "alice"); res.Code == 201 {
				allowed.Add(1)
			} else if res.Code != 429 || res.Header().Get("Retry-After") == "" {
				t.Errorf("got %d %v, want 429 with Retry-After", res.Code, res.Header())
			}
		}()
	}
	clients.Wait()
	if allowed.Load() != 60 {
		t.Errorf("%d requests were allowed, want 60", allowed.Load())
	}
	expectOrders(t, apps[0], "bob", "miss")
}

func TestVisitorsAreCountedByAddress(t *testing.T) {
	address, _ := startMemcached(t)
	app := instance(address)
	from := func(peer string) int {
		req, res := httptest.NewRequest("GET", "/orders", nil), httptest.NewRecorder()
		req.RemoteAddr = peer
		app.ServeHTTP(res, req)
		return res.Code
	}
	for port := range 60 {
		from(fmt.Sprint("192.0.2.1:", port))
	}
	if same, other := from("192.0.2.1:99"), from("192.0.2.2:99"); same != 429 || other != 200 {
		t.Errorf("got %d for the same address and %d for another, want 429 and 200", same, other)
	}
}

func TestWithMemcachedDownTheAppServesUncached(t *testing.T) {
	address, stop := startMemcached(t)
	app := instance(address)
	expectOrders(t, app, "alice", "miss")
	stop()
	for range 20 { // More than the pool has places.
		expectOrders(t, app, "alice", "miss")
	}
}

func TestOnlyAPlainSuccessIsSaved(t *testing.T) {
	address, _ := startMemcached(t)
	cache := cached(newMemcached(address, time.Minute), time.Minute, demoUser)
	withHeader := func(name, value string) func(*vox.Response) {
		return func(res *vox.Response) { res.Header.Set(name, value); res.Body = "text" }
	}
	for name, handler := range map[string]func(*vox.Response){
		"plain":    withHeader("Content-Language", "en"),
		"cookie":   withHeader("Set-Cookie", "a=1"),
		"vary":     withHeader("Vary", "Accept-Language"),
		"no-store": withHeader("Cache-Control", "no-store"),
		"nothing":  func(res *vox.Response) {},
		"error":    func(res *vox.Response) { res.Body = errors.New("failed") },
		"status":   func(res *vox.Response) { res.Status, res.Body = 503, "Later." },
		"stream":   func(res *vox.Response) { res.Body = strings.NewReader("text") },
	} {
		app, runs := vox.New(), 0
		app.Get("/", chain(cache, func(ctx *vox.Context, req *vox.Request, res *vox.Response) { runs++; handler(res) }))
		first, second := send(app, "GET", "/"+name, "alice"), send(app, "GET", "/"+name, "alice")
		first.Header().Del("X-Cache")
		second.Header().Del("X-Cache")
		same := fmt.Sprint(first.Code, first.Header(), first.Body) == fmt.Sprint(second.Code, second.Header(), second.Body)
		if !same || (runs == 1) != (name == "plain") {
			t.Errorf("%s: the handler ran %d times, and the answers were the same: %v", name, runs, same)
		}
	}
}

func TestEarlierMiddlewareTreatsAHitAsAMiss(t *testing.T) {
	address, _ := startMemcached(t)
	cache := cached(newMemcached(address, time.Minute), time.Minute, demoUser)
	// Like an error handler, this decides by the type of the body.
	envelope := func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		ctx.Next()
		switch res.Body.(type) {
		case nil:
			res.Status = 404
		case []byte:
		default:
			res.Body = map[string]any{"data": res.Body}
		}
	}
	for name, body := range map[string]any{"json": []int{42}, "text": "text", "bytes": []byte{0, 255}, "nil": nil} {
		app := vox.New()
		app.Get("/", chain(envelope, cache, func(ctx *vox.Context, req *vox.Request, res *vox.Response) { res.Body = body }))
		first, second := send(app, "GET", "/"+name, "alice"), send(app, "GET", "/"+name, "alice")
		if first.Code != second.Code || first.Body.String() != second.Body.String() {
			t.Errorf("%s: got %d %q, and then %d %q", name, first.Code, first.Body, second.Code, second.Body)
		}
	}
}
