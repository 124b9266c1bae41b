package main

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/aisk/vox"
)

// userFunc names the signed-in user, or returns "" if there is none.
type userFunc func(*vox.Context, *vox.Request) string

// keyOf hashes its parts, so that any text makes a valid key. Put your app's
// name in the prefix.
func keyOf(parts ...string) string {
	return fmt.Sprintf("towels:%x", sha256.Sum256(fmt.Appendf(nil, "%q", parts)))
}

type savedResponse struct {
	Header http.Header
	Kind   string // "text", "json" or "bytes"
	Body   []byte
}

// body restores the body's type, which earlier middleware, such as an error
// handler, goes by.
func (saved savedResponse) body() any {
	switch saved.Kind {
	case "text":
		return string(saved.Body)
	case "json":
		return json.RawMessage(saved.Body)
	}
	return saved.Body
}

// cached answers a GET from memcached, with a separate copy for each user.
func cached(store *memcached, lifetime time.Duration, userOf userFunc) vox.Handler {
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		user := userOf(ctx, req)
		if req.Method != http.MethodGet || user == "" {
			ctx.Next()
			return
		}
		key := keyOf("response", user, req.URL.RequestURI())
		found, err := store.Gets(key)
		var saved savedResponse
		if json.Unmarshal(found[key], &saved) == nil {
			for name, values := range saved.Header {
				res.Header[name] = values
			}
			res.Header.Set("X-Cache", "hit")
			res.Body = saved.body()
			return
		}

		res.Header.Set("X-Cache", "miss")
		before := res.Header.Clone()
		ctx.Next()
		if err == nil {
			if value, ok := toSave(res, before); ok {
				err = store.Sets(map[string][]byte{key: value}, lifetime)
			}
		}
		if err != nil {
			log.Print(err)
		}
	}
}

// toSave encodes the body and the headers that the handler set, if they are
// safe to send again.
func toSave(res *vox.Response, before http.Header) ([]byte, bool) {
	saved := savedResponse{Header: http.Header{}}
	for name, values := range res.Header {
		if !slices.Equal(values, before[name]) {
			saved.Header[name] = values
		}
	}
	if res.DontRespond || (res.Status != 0 && res.Status != http.StatusOK) ||
		saved.Header["Set-Cookie"] != nil || saved.Header["Vary"] != nil ||
		strings.Contains(strings.Join(res.Header["Cache-Control"], ","), "no-store") {
		return nil, false
	}

	var err error
	switch body := res.Body.(type) {
	case struct{}, nil, error, io.Reader:
		// For no body, Vox has struct{}, and middleware may have nil.
		return nil, false
	case string:
		saved.Kind, saved.Body = "text", []byte(body)
	case []byte:
		saved.Kind, saved.Body = "bytes", body
	default:
		saved.Kind = "json"
		if saved.Body, err = json.Marshal(body); err != nil {
			return nil, false
		}
	}
	value, err := json.Marshal(saved)
	return value, err == nil
}

// forget removes a user's copies of some addresses. Call it after you change
// what they show.
func forget(store *memcached, user string, addresses ...string) {
	var keys []string
	for _, address := range addresses {
		keys = append(keys, keyOf("response", user, address))
	}
	if err := store.Deletes(keys...); err != nil {
		log.Print(err)
	}
}

// limited allows each user limit requests per window, over all instances that
// use the same name.
func limited(store *memcached, name string, limit int, window time.Duration, userOf userFunc) vox.Handler {
	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		user, address := userOf(ctx, req), ""
		if user == "" {
			address, _, _ = net.SplitHostPort(req.RemoteAddr)
		}
		count, secondsLeft, err := store.Count(keyOf("limit", name, user, address), window)
		if err != nil {
			// The request goes through. For a login form, answer 503 here
			// instead.
			log.Print(err)
		} else if count > limit {
			res.Header.Set("Retry-After", strconv.Itoa(max(secondsLeft, 1)))
			res.Status, res.Body = http.StatusTooManyRequests, "Too Many Requests\n"
			return
		}
		ctx.Next()
	}
}
