package main

import (
	"cmp"
	"crypto/sha256"
	"log"
	"net/http"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/aisk/vox"
)

// limiter is ready as it is: each option that is left out has a default.
type limiter struct {
	Limit          int                                     // 60
	Window         time.Duration                           // a minute, from a key's first request
	Key            func(*vox.Context, *vox.Request) string // the client's address
	TrustedProxies []netip.Prefix                          // none
	MaxKeys        int                                     // 100,000
	Now            func() time.Time                        // time.Now

	lock  sync.Mutex
	byKey map[[32]byte]*window
	queue []*window // All windows last equally long, so the first ends first.
}

type window struct {
	key   [32]byte // A digest, so that a long key takes no more room.
	ends  time.Time
	count int
}

func (l *limiter) handle(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	key := l.clientAddress(req.RemoteAddr, req.Header)
	if l.Key != nil {
		if name := l.Key(ctx, req); name != "" {
			key = "key " + name
		}
	}
	if wait := l.take(sha256.Sum256([]byte(key))); wait > 0 {
		res.Status = http.StatusTooManyRequests
		res.Header.Set("Retry-After", strconv.Itoa(int((wait+time.Second-1)/time.Second)))
		res.Body = "Too Many Requests"
		return
	}
	ctx.Next()
}

// take counts a request, or says how long its client must wait.
func (l *limiter) take(key [32]byte) time.Duration {
	l.lock.Lock()
	defer l.lock.Unlock()
	now := time.Now()
	if l.Now != nil {
		now = l.Now()
	}
	for len(l.queue) > 0 && !l.queue[0].ends.After(now) {
		l.dropOldest()
	}

	w := l.byKey[key]
	if w == nil {
		if l.byKey == nil {
			l.byKey = map[[32]byte]*window{}
		}
		// Refusing newcomers instead would let a flood of keys lock everybody out.
		if len(l.queue) >= cmp.Or(l.MaxKeys, 100_000) {
			l.dropOldest()
		}
		w = &window{key: key, ends: now.Add(cmp.Or(l.Window, time.Minute))}
		l.byKey[key] = w
		l.queue = append(l.queue, w)
	}
	if w.count >= cmp.Or(l.Limit, 60) {
		return w.ends.Sub(now)
	}
	w.count++
	return 0
}

func (l *limiter) dropOldest() {
	delete(l.byKey, l.queue[0].key)
	l.queue[0] = nil
	l.queue = l.queue[1:]
}

func (l *limiter) clientAddress(peer string, header http.Header) string {
	client := parseAddress(peer)
	// Each proxy appends its own peer, so only the right-hand end can be believed.
	hops := strings.Split(strings.Join(header.Values("X-Forwarded-For"), ","), ",")
	holdsClient := func(proxies netip.Prefix) bool { return proxies.Contains(client) }
	for at := len(hops) - 1; at >= 0 && slices.ContainsFunc(l.TrustedProxies, holdsClient); at-- {
		hop := parseAddress(strings.TrimSpace(hops[at]))
		if !hop.IsValid() {
			break
		}
		client = hop
	}
	if client.Is6() {
		// One customer usually holds a whole /64.
		return netip.PrefixFrom(client, 64).Masked().String()
	}
	return client.String()
}

func parseAddress(text string) netip.Addr {
	address, _ := netip.ParseAddr(text)
	if withPort, err := netip.ParseAddrPort(text); err == nil {
		address = withPort.Addr()
	}
	return address.Unmap().WithZone("")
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

func hello(ctx *vox.Context, req *vox.Request, res *vox.Response) {
	res.Header.Set("X-Handler", "ran")
	res.Body = "Hello!"
}

func newApp() *vox.Application {
	app := vox.New()

	// A route runs before Use middleware, so the limit goes around it.
	limit := &limiter{}
	app.Get("/{$}", chain(limit.handle, hello))

	demoRoutes(app)
	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}

// ---- Demo only, from here to the end. ----

// perRun gives each X-Demo-Run a limiter of its own, whose clock shows X-Demo-Second.
func perRun(create func(req *vox.Request) *limiter) vox.Handler {
	var lock sync.Mutex
	var runs []string
	limiters := map[string]*limiter{}

	return func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		run := req.Header.Get("X-Demo-Run")
		lock.Lock()
		l := limiters[run]
		if l == nil {
			l = create(req)
			limiters[run] = l
			if runs = append(runs, run); len(runs) > 1000 {
				delete(limiters, runs[0])
				runs = runs[1:]
			}
		}
		lock.Unlock()

		second, _ := strconv.Atoi(req.Header.Get("X-Demo-Second"))
		l.lock.Lock()
		l.Now = func() time.Time { return time.Unix(int64(second), 0) }
		l.lock.Unlock()

		l.handle(ctx, req, res)

		l.lock.Lock()
		defer l.lock.Unlock()
		res.Header.Set("X-Demo-Keys", strconv.Itoa(len(l.byKey)))
	}
}

func demoRoutes(app *vox.Application) {
	small := func(*vox.Request) *limiter {
		return &limiter{Limit: 2, Window: 10 * time.Second, MaxKeys: 3}
	}
	byUser := func(req *vox.Request) *limiter {
		l := small(req)
		l.Key = func(_ *vox.Context, req *vox.Request) string { return req.Header.Get("X-Demo-User") }
		return l
	}
	trustsCaller := func(req *vox.Request) *limiter {
		l, caller := small(req), parseAddress(req.RemoteAddr)
		l.TrustedProxies = []netip.Prefix{netip.PrefixFrom(caller, caller.BitLen())}
		return l
	}
	trustsOthers := func(req *vox.Request) *limiter {
		l := small(req)
		l.TrustedProxies = []netip.Prefix{netip.MustParsePrefix("192.0.2.0/24")}
		return l
	}
	slowHello := func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		time.Sleep(25 * time.Millisecond)
		hello(ctx, req, res)
	}

	app.Get("/demo/default", chain(perRun(func(*vox.Request) *limiter { return &limiter{} }), hello))
	app.Get("/demo/small", chain(perRun(small), hello))
	app.Get("/demo/slow", chain(perRun(small), slowHello))
	app.Get("/demo/by-user", chain(perRun(byUser), hello))
	app.Get("/demo/trusts-caller", chain(perRun(trustsCaller), hello))
	app.Get("/demo/trusts-others", chain(perRun(trustsOthers), hello))
}
