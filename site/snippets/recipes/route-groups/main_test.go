package main

import (
	"net/http/httptest"
	"testing"

	"github.com/aisk/vox"
)

func send(app *vox.Application, method, path, role string) *httptest.ResponseRecorder {
	req, res := httptest.NewRequest(method, path, nil), httptest.NewRecorder()
	req.Header.Set("X-Demo-Role", role)
	app.ServeHTTP(res, req)
	return res
}

func TestEveryRouteOfAGroupIsGuarded(t *testing.T) {
	for _, want := range []struct {
		method, path, role string
		status             int
	}{
		{"GET", "/health", "", 200},
		{"GET", "/api/towels", "", 403},
		{"HEAD", "/api/towels", "", 403},
		{"GET", "/%2561pi/towels", "", 403},
		{"GET", "/api/towels", "member", 200},
		{"DELETE", "/api/admin/towels/1", "member", 403},
		{"DELETE", "/api/admin/towels/1", "admin", 200},
	} {
		if got := send(newApp(), want.method, want.path, want.role).Code; got != want.status {
			t.Errorf("got %d, want %+v", got, want)
		}
	}
}

func TestARouteAddedLaterIsGuardedToo(t *testing.T) {
	app := vox.New()
	api := group{app: app}.Group("/api/", requireRole("member"))
	send(app, "GET", "/api/later", "") // The app has started to serve.

	runs := 0
	api.Group("v2").Route("GET", "later", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		runs++
	})
	if got := send(app, "GET", "/api/v2/later", "").Code; got != 403 || runs != 0 {
		t.Errorf("a stranger got %d after %d runs, want 403 and none", got, runs)
	}
	if send(app, "GET", "/api/v2/later", "member"); runs != 1 {
		t.Errorf("the handler ran %d times for a member, want once", runs)
	}
}

func TestSiblingGroupsKeepTheirOwnGuards(t *testing.T) {
	pass := func(ctx *vox.Context, req *vox.Request, res *vox.Response) { ctx.Next() }
	app := vox.New()
	parent := group{app: app}.Group("/a", pass, pass).Group("/b", pass)
	admin, open := parent.Group("/admin", requireRole("admin")), parent.Group("/open", pass)
	admin.Route("GET", "", say("Secret."))
	open.Route("GET", "", say("Hello."))
	if got := send(app, "GET", "/a/b/admin", "").Code; got != 403 {
		t.Errorf("got %d, want 403", got)
	}
}
