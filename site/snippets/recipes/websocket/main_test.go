package main

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/coder/websocket"
)

// dial connects as a page on origin would, or on the server's own if origin is "".
func dial(t *testing.T, cookie, origin string) (*websocket.Conn, int) {
	server := httptest.NewServer(newApp()) // Vox's request log is on.
	t.Cleanup(server.Close)
	if origin == "" {
		origin = server.URL
	}
	conn, res, err := websocket.Dial(t.Context(), server.URL+"/echo", &websocket.DialOptions{
		HTTPHeader: http.Header{"Cookie": {cookie}, "Origin": {origin}},
	})
	if res == nil {
		t.Fatal(err)
	}
	if conn != nil {
		t.Cleanup(func() { conn.CloseNow() })
	}
	return conn, res.StatusCode
}

func TestMessagesComeBack(t *testing.T) {
	conn, status := dial(t, "session=demo", "")
	if status != 101 {
		t.Fatalf("got %d, want 101", status)
	}
	for kind, sent := range map[websocket.MessageType]string{websocket.MessageText: "héllo", websocket.MessageBinary: "\x00\xff"} {
		conn.Write(t.Context(), kind, []byte(sent))
		if gotKind, got, err := conn.Read(t.Context()); gotKind != kind || string(got) != sent {
			t.Errorf("got %v %q (%v), want %v %q", gotKind, got, err, kind, sent)
		}
	}
}

func TestTheGuardComesBeforeTheUpgrade(t *testing.T) {
	if _, status := dial(t, "session=forged", ""); status != 403 {
		t.Errorf("got %d, want 403", status)
	}
}

func TestTheOriginCheckComesBeforeTheUpgrade(t *testing.T) {
	for _, origin := range []string{"https://evil.example", "http://127.0.0.1:1", "null"} {
		if _, status := dial(t, "session=demo", origin); status != 403 {
			t.Errorf("%s: got %d, want 403", origin, status)
		}
	}
}

func TestALongMessageClosesTheConnection(t *testing.T) {
	conn, _ := dial(t, "session=demo", "")
	conn.SetReadLimit(-1)
	conn.Write(t.Context(), websocket.MessageBinary, make([]byte, 32<<10+2))
	if _, got, err := conn.Read(t.Context()); err == nil {
		t.Errorf("got %d bytes back, want a closed connection", len(got))
	}
}

func TestShutdownDoesNotWaitForAConnection(t *testing.T) {
	server := httptest.NewServer(newApp())
	defer server.Close()
	conn, _, err := websocket.Dial(t.Context(), server.URL+"/echo", &websocket.DialOptions{
		HTTPHeader: http.Header{"Cookie": {"session=demo"}},
	})
	if err != nil {
		t.Fatal(err)
	}
	defer conn.CloseNow()
	server.Config.Shutdown(t.Context())
	conn.Write(t.Context(), websocket.MessageText, []byte("still open"))
	if _, _, err := conn.Read(t.Context()); err != nil {
		t.Errorf("Shutdown returned only after the connection had closed: %v", err)
	}
}
