package main

import "net/http"

// beforeHeaders serves the request with next, and calls hook once, just before the headers go out.
// In net/http, a header that is set after the first write is lost.
func beforeHeaders(next http.Handler, w http.ResponseWriter, r *http.Request, hook func()) {
	hooked := &hookedWriter{w, hook}
	next.ServeHTTP(hooked, r)
	hooked.callHook()
}

type hookedWriter struct {
	http.ResponseWriter
	hook func()
}

func (w *hookedWriter) callHook() {
	if w.hook != nil {
		w.hook()
		w.hook = nil
	}
}

func (w *hookedWriter) WriteHeader(status int) {
	w.callHook()
	w.ResponseWriter.WriteHeader(status)
}

func (w *hookedWriter) Write(body []byte) (int, error) {
	w.callHook()
	return w.ResponseWriter.Write(body)
}
