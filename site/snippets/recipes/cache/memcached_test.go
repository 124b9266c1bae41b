package main

import (
	"bytes"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"
)

// startMemcached gives the address of a new memcached, and a function that stops it.
func startMemcached(t *testing.T) (address string, stop func()) {
	// With the port -1, memcached takes a free one and writes it to this file.
	portFile := filepath.Join(t.TempDir(), "port")
	server := exec.Command("memcached", "-l", "127.0.0.1", "-p", "-1", "-U", "0", "-u", "root")
	server.Env = append(os.Environ(), "MEMCACHED_PORT_FILENAME="+portFile)
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	stop = func() { server.Process.Kill(); server.Wait() }
	t.Cleanup(stop)
	for range 3000 {
		text, _ := os.ReadFile(portFile)
		if port, ok := strings.CutPrefix(strings.TrimSpace(string(text)), "TCP INET: "); ok {
			return "127.0.0.1:" + port, stop
		}
		time.Sleep(10 * time.Millisecond)
	}
	t.Fatal("memcached did not start")
	return
}

// tappedConn passes each read through a function of the test.
type tappedConn struct {
	net.Conn
	read func(net.Conn, []byte) (int, error)
}

func (c tappedConn) Read(into []byte) (int, error) { return c.read(c.Conn, into) }

// connect gives a client with one place in its pool, and counts the connections that it makes.
func connect(address string, read func(net.Conn, []byte) (int, error)) (client *memcached, dials *int) {
	client, dials = newMemcached(address, time.Minute), new(int)
	for len(client.pool) > 1 {
		<-client.pool
	}
	dial := client.dial
	client.dial = func() (net.Conn, error) {
		*dials++
		conn, err := dial()
		return tappedConn{conn, read}, err
	}
	return client, dials
}

var awkward = map[string][]byte{"lines": []byte("a\r\nEN\r\nVA 1\r\n"), "empty": {}, "bytes": {0, 255, '\r'}}

func expectAwkward(t *testing.T, client *memcached) {
	t.Helper()
	if got, err := client.Gets("lines", "missing", "empty", "bytes"); err != nil || !reflect.DeepEqual(got, awkward) {
		t.Fatalf("got %q (%v), want %q", got, err, awkward)
	}
}

func TestAReplySplitAtAnyByteReadsTheSame(t *testing.T) {
	address, _ := startMemcached(t)
	var split, received int
	client, _ := connect(address, func(conn net.Conn, into []byte) (int, error) {
		if received < split {
			into = into[:min(len(into), split-received)]
		}
		n, err := conn.Read(into)
		received += n
		return n, err
	})
	client.Sets(awkward, time.Minute)
	for split = 1; split == 1 || split < received; split++ {
		received = 0
		expectAwkward(t, client)
	}
}

func TestARefusedItemFailsTheBatchAndKeepsTheConnection(t *testing.T) {
	address, _ := startMemcached(t)
	client, dials := connect(address, net.Conn.Read)
	values := map[string][]byte{"huge": make([]byte, 2<<20)}
	for key, value := range awkward {
		values[key] = value
	}
	if err := client.Sets(values, time.Minute); err == nil || !strings.Contains(err.Error(), "huge: SERVER_ERROR object too large") {
		t.Errorf("got %v, want the refusal of huge", err)
	}
	expectAwkward(t, client)
	if *dials != 1 {
		t.Errorf("got %d connections, want 1", *dials)
	}
}

func TestABrokenConnectionIsDropped(t *testing.T) {
	address, _ := startMemcached(t)
	var timesOut bool
	client, dials := connect(address, func(conn net.Conn, into []byte) (int, error) {
		if timesOut {
			return 0, os.ErrDeadlineExceeded
		}
		return conn.Read(into)
	})
	client.Sets(awkward, time.Minute)
	timesOut = true
	if _, err := client.Gets("bytes"); err == nil {
		t.Error("got no error")
	}
	timesOut = false
	expectAwkward(t, client)
	if *dials != 2 {
		t.Errorf("got %d connections, want 2", *dials)
	}
}

func TestASilentServerTimesOut(t *testing.T) {
	silent, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer silent.Close()
	if _, err := newMemcached(silent.Addr().String(), 50*time.Millisecond).Gets("a"); err == nil {
		t.Error("got no error")
	}
}

func TestABadKeyOrLifetimeIsRefusedBeforeAnythingIsSent(t *testing.T) {
	address, _ := startMemcached(t)
	client, dials := connect(address, net.Conn.Read)
	for _, key := range []string{"", "a b", "a\r\nflush_all", "a\n", strings.Repeat("é", 126)} {
		_, getErr := client.Gets("good", key)
		setErr := client.Sets(map[string][]byte{"good": nil, key: nil}, time.Minute)
		if getErr == nil || setErr == nil || client.Deletes("good", key) == nil {
			t.Errorf("the key %q was accepted", key)
		}
	}
	for _, lifetime := range []time.Duration{0, time.Millisecond, 31 * 24 * time.Hour} {
		if client.Sets(awkward, lifetime) == nil {
			t.Errorf("the lifetime %v was accepted", lifetime)
		}
	}
	if *dials != 0 {
		t.Errorf("got %d connections, want none", *dials)
	}
	if err := client.Deletes(strings.Repeat("é", 125)); err != nil {
		t.Errorf("a key of 250 bytes: %v", err)
	}
}

func TestABatchLargerThanTheSocketsBuffers(t *testing.T) {
	address, _ := startMemcached(t)
	client := newMemcached(address, time.Minute)
	keys, values := []string{}, map[string][]byte{}
	for n := range 30_000 {
		keys = append(keys, fmt.Sprintf("%0250d", n))
		values[keys[n]] = bytes.Repeat([]byte{byte(n)}, 500)
	}
	client.Sets(values, time.Minute)
	if got, err := client.Gets(keys...); err != nil || !reflect.DeepEqual(got, values) {
		t.Errorf("got %d values (%v), want %d", len(got), err, len(values))
	}
	client.Deletes(keys[1:]...)
	if got, err := client.Gets(keys...); err != nil || len(got) != 1 {
		t.Errorf("got %d values (%v) after deleting, want 1", len(got), err)
	}
}
