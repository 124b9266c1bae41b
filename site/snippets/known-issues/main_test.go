package main

import (
	"testing"

	"github.com/aisk/vox"
)

func TestCheckedRoutesPanicsOnAConflict(t *testing.T) {
	for routes, want := range map[[4]string]bool{
		{"GET", "/admin/", "GET", "/admin/{page...}"}:    true,
		{"GET", "/", "*", "/api/ping"}:                   true,
		{"GET", "/blue/{size}", "GET", "/{color}/large"}: true,
		{"GET", "/admin/", "POST", "/admin/"}:            false,
		{"GET", "/ping", "*", "/ping"}:                   false,
	} {
		func() {
			defer func() {
				if got := recover() != nil; got != want {
					t.Errorf("%v: panicked: %t", routes, got)
				}
			}()
			route := checkedRoutes(vox.New())
			handler := func(ctx *vox.Context, req *vox.Request, res *vox.Response) {}
			route(routes[0], routes[1], handler)
			route(routes[2], routes[3], handler)
		}()
	}
}
