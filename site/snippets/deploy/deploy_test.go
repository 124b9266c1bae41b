package main

import (
	"context"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"io"
	"math"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/aisk/vox"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func get(client *http.Client, url string) (*http.Response, string, error) {
	res, err := client.Get(url)
	if err != nil {
		return nil, "", err
	}
	defer res.Body.Close()
	body, err := io.ReadAll(res.Body)
	return res, string(body), err
}

// start runs serve on a free port. terminate sends a real SIGTERM, and gives what serve returns.
func start(t *testing.T, server *http.Server, cert, key string) (addr string, terminate func() error) {
	listening, ended := make(chan string, 1), make(chan error, 1)
	server.Addr = "127.0.0.1:0"
	server.BaseContext = func(listener net.Listener) context.Context {
		listening <- listener.Addr().String()
		return context.Background()
	}
	go func() { ended <- serve(server, cert, key) }()
	select {
	case addr = <-listening:
	case err := <-ended:
		t.Fatal(err)
	}
	return addr, func() error {
		must(os.FindProcess(os.Getpid())).Signal(syscall.SIGTERM)
		return <-ended
	}
}

// interrupt sends SIGTERM during a request whose handler waits for the channel that until gives.
func interrupt(t *testing.T, until func(ctx context.Context, closing <-chan struct{}) <-chan struct{}) (string, error) {
	entered, closing, answer := make(chan struct{}), make(chan struct{}), make(chan string)
	app := vox.New()
	app.Get("/", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		close(entered)
		<-until(ctx, closing)
		res.Body = "finished"
	})
	server := newServer("", app)
	server.RegisterOnShutdown(func() { close(closing) })
	addr, terminate := start(t, server, "", "")
	go func() {
		_, body, _ := get(http.DefaultClient, "http://"+addr)
		answer <- body
	}()
	<-entered
	err := terminate()
	return <-answer, err
}

func TestShutdownLetsRequestFinish(t *testing.T) {
	body, err := interrupt(t, func(_ context.Context, closing <-chan struct{}) <-chan struct{} { return closing })
	if body != "finished" || err != nil {
		t.Errorf("got %q, %v", body, err)
	}
}

func TestShutdownCutsOffAfterGrace(t *testing.T) {
	defer func(was time.Duration) { grace = was }(grace)
	grace = time.Millisecond
	body, err := interrupt(t, func(ctx context.Context, _ <-chan struct{}) <-chan struct{} { return ctx.Done() })
	if body != "" || !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %q, %v", body, err)
	}
}

func TestPortInUseIsAnError(t *testing.T) {
	taken := must(net.Listen("tcp", "127.0.0.1:0"))
	defer taken.Close()
	if err := serve(newServer(taken.Addr().String(), newApp()), "", ""); !errors.Is(err, syscall.EADDRINUSE) {
		t.Errorf("got %v", err)
	}
}

func TestTimeoutsDropStalledClients(t *testing.T) {
	const host = " HTTP/1.1\r\nHost: localhost\r\n"
	for name, stall := range map[string]struct {
		sent    string
		timeout func(*http.Server) *time.Duration
	}{
		"header": {"GET /health" + host, func(s *http.Server) *time.Duration { return &s.ReadHeaderTimeout }},
		"body":   {"POST /" + host + "Content-Length: 9\r\n\r\n", func(s *http.Server) *time.Duration { return &s.ReadTimeout }},
		"answer": {"GET /endless" + host + "\r\n", func(s *http.Server) *time.Duration { return &s.WriteTimeout }},
		"idle":   {"GET /health" + host + "\r\n", func(s *http.Server) *time.Duration { return &s.IdleTimeout }},
	} {
		t.Run(name, func(t *testing.T) {
			app := newApp()
			app.Get("/endless", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
				for err := error(nil); err == nil; {
					_, err = res.Writer.Write(make([]byte, 1<<16))
				}
				res.DontRespond = true
			})
			server, dropped := newServer("", app), make(chan struct{})
			*stall.timeout(server) /= 2000
			server.ConnState = func(_ net.Conn, state http.ConnState) {
				if state == http.StateClosed {
					close(dropped)
				}
			}
			addr, terminate := start(t, server, "", "")
			defer terminate()
			conn := must(net.Dial("tcp", addr))
			defer conn.Close()
			io.WriteString(conn, stall.sent)
			select {
			case <-dropped:
			case <-time.After(20 * time.Second):
				t.Error("the connection is still open")
			}
		})
	}
}

func TestTLS(t *testing.T) {
	// Only for its certificate, and for a client that trusts it.
	lender := httptest.NewUnstartedServer(nil)
	lender.EnableHTTP2 = true
	lender.StartTLS()
	defer lender.Close()
	save := func(kind string, der []byte) string {
		path := filepath.Join(t.TempDir(), "file.pem")
		os.WriteFile(path, pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: der}), 0o600)
		return path
	}
	key := must(x509.MarshalPKCS8PrivateKey(lender.TLS.Certificates[0].PrivateKey))

	addr, terminate := start(t, newServer("", newApp()), save("CERTIFICATE", lender.Certificate().Raw), save("PRIVATE KEY", key))
	defer terminate()
	defer lender.Client().CloseIdleConnections()
	res, body, err := get(lender.Client(), "https://"+addr+"/health")
	if err != nil || body != "Healthy" || res.ProtoMajor != 2 {
		t.Errorf("got %v, %q, %v", res, body, err)
	}
}

func panicking() *vox.Application {
	app := newApp()
	app.Get("/early", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.SetCookie(&http.Cookie{Name: "role", Value: "admin"})
		panic("a secret")
	})
	app.Get("/late", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		io.WriteString(res.Writer, strings.Repeat("half", 4096))
		panic("a secret")
	})
	return app
}

func TestCatchPanics(t *testing.T) {
	app := catchPanics(panicking())
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, req *http.Request) {
		w.Header().Set("Vary", "Origin")
		app.ServeHTTP(w, req)
	}))
	defer server.Close()

	res, body, err := get(server.Client(), server.URL+"/early")
	if err != nil || res.StatusCode != 500 || body != "Internal Server Error\n" {
		t.Fatalf("got %v, %q, %v", res, body, err)
	}
	if len(res.Cookies()) > 0 || res.Header.Get("Vary") != "Origin" {
		t.Errorf("got the headers %v", res.Header)
	}
	if _, _, err := get(server.Client(), server.URL+"/late"); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("half a response ended with %v", err)
	}
	if _, body, _ := get(server.Client(), server.URL+"/health"); body != "Healthy" {
		t.Errorf("the next request got %q", body)
	}
}

func TestCatchPanicsCannotAnswerAnEncodingFailure(t *testing.T) {
	app := vox.New()
	app.Get("/", func(ctx *vox.Context, req *vox.Request, res *vox.Response) { res.Body = math.NaN() })
	server := httptest.NewServer(catchPanics(app))
	defer server.Close()
	if res, _, err := get(server.Client(), server.URL); err == nil {
		t.Errorf("got %s", res.Status)
	}
}

func TestUseCannotRecoverRoute(t *testing.T) {
	app := panicking()
	app.Use(func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		defer func() { recover() }()
		ctx.Next()
	})
	defer func() {
		if recover() == nil {
			t.Error("Use recovered the route's panic")
		}
	}()
	app.ServeHTTP(httptest.NewRecorder(), httptest.NewRequest("GET", "/early", nil))
}

func TestBehindProxy(t *testing.T) {
	local := netip.MustParsePrefix("127.0.0.1/32")
	for _, c := range []struct {
		proxy      netip.Prefix
		peer, want string
		forwarded  []string
	}{
		{local, "127.0.0.1:9", "192.0.2.7:0", []string{"192.0.2.7"}},
		{local, "127.0.0.1:9", "[2001:db8::7]:0", []string{"192.0.2.1", "192.0.2.2, 2001:db8::7"}},
		{local, "127.0.0.1:9", "127.0.0.1:9", []string{"unknown"}},
		{local, "127.0.0.1:9", "127.0.0.1:9", nil},
		{local, "192.0.2.9:9", "192.0.2.9:9", []string{"192.0.2.7"}},
		{netip.Prefix{}, "127.0.0.1:9", "127.0.0.1:9", []string{"192.0.2.7"}},
	} {
		req := httptest.NewRequest("GET", "/", nil)
		req.RemoteAddr, req.Header["X-Forwarded-For"] = c.peer, c.forwarded
		var got string
		app := http.HandlerFunc(func(_ http.ResponseWriter, req *http.Request) { got = req.RemoteAddr })
		behindProxy(app, c.proxy).ServeHTTP(nil, req)
		if got != c.want {
			t.Errorf("%v: got %s", c, got)
		}
	}
}
