package main

import (
	"context"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/aisk/vox"
)

// stepsOf joins the steps that the handlers of an app note during one request.
func stepsOf(build func(app *vox.Application, step func(string) vox.Handler)) string {
	var steps []string
	app := vox.New()
	build(app, func(name string) vox.Handler {
		return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
			steps = append(steps, name)
			ctx.Next()
			steps = append(steps, "/"+name)
		}
	})
	app.ServeHTTP(httptest.NewRecorder(), httptest.NewRequest("GET", "/", nil))
	return strings.Join(steps, " ")
}

func TestChainRunsInOrderAndLeavesTheAppsNextAlone(t *testing.T) {
	got := stepsOf(func(app *vox.Application, step func(string) vox.Handler) {
		app.Use(step("use"))
		app.Get("/", chain(step("A"), step("B"), step("route")))
	})
	if want := "A B route /route /B /A use /use"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNothingAfterAChainInAChainRuns(t *testing.T) {
	got := stepsOf(func(app *vox.Application, step func(string) vox.Handler) {
		app.Get("/", chain(chain(step("A")), step("route")))
	})
	if got != "A /A" {
		t.Errorf("got %q", got)
	}
}

func TestSecondNextInAChainMeetsTheGuardAgain(t *testing.T) {
	got := stepsOf(func(app *vox.Application, step func(string) vox.Handler) {
		twice := func(ctx *vox.Context, req *vox.Request, res *vox.Response) { ctx.Next(); ctx.Next() }
		app.Get("/", chain(step("A"), twice, requireToken("a-secret"), step("route")))
	})
	if got != "A /A" {
		t.Errorf("got %q", got)
	}
}

func TestValueFromAChainReachesUseMiddleware(t *testing.T) {
	type key struct{}
	var got any
	stepsOf(func(app *vox.Application, step func(string) vox.Handler) {
		app.Get("/", chain(step("A"), func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
			ctx.Context = context.WithValue(ctx.Context, key{}, "Ada")
		}))
		app.Use(func(ctx *vox.Context, req *vox.Request, res *vox.Response) { got = ctx.Value(key{}) })
	})
	if got != "Ada" {
		t.Errorf("got %v", got)
	}
}
