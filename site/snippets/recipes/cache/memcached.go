package main

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"net"
	"strconv"
	"strings"
	"time"
)

// memcached is a client for memcached's meta commands. It is safe for
// concurrent use.
type memcached struct {
	timeout time.Duration
	dial    func() (net.Conn, error)
	pool    chan net.Conn // Each place holds an idle connection, or nil.
}

// newMemcached connects when it is first used. Each call gives up after about
// timeout.
func newMemcached(address string, timeout time.Duration) *memcached {
	pool := make(chan net.Conn, 16)
	for range cap(pool) {
		pool <- nil
	}
	dial := func() (net.Conn, error) { return net.DialTimeout("tcp", address, timeout) }
	return &memcached{timeout, dial, pool}
}

// Gets returns the values of the keys that exist.
func (m *memcached) Gets(keys ...string) (map[string][]byte, error) {
	var batch batch
	for _, key := range keys {
		batch.add("mg", key, " v")
	}
	replies, err := m.send(&batch)
	found := map[string][]byte{}
	for at, reply := range replies {
		if reply.code == "VA" {
			found[keys[at]] = reply.value
		}
	}
	return found, err
}

// Sets stores values for lifetime. If memcached refuses one, it still stores
// the others.
func (m *memcached) Sets(values map[string][]byte, lifetime time.Duration) error {
	var batch batch
	seconds := batch.seconds(lifetime)
	for key, value := range values {
		batch.add("ms", key, fmt.Sprintf(" %d T%d\r\n%s", len(value), seconds, value))
	}
	_, err := m.send(&batch)
	return err
}

// Deletes removes the keys that exist.
func (m *memcached) Deletes(keys ...string) error {
	var batch batch
	for _, key := range keys {
		batch.add("md", key, "")
	}
	_, err := m.send(&batch)
	return err
}

// Count adds one to a counter that lasts for lifetime from its first use.
func (m *memcached) Count(key string, lifetime time.Duration) (count, secondsLeft int, err error) {
	var batch batch
	batch.add("ma", key, fmt.Sprintf(" N%d J1 v t", batch.seconds(lifetime)))
	replies, err := m.send(&batch)
	if err == nil {
		_, err = fmt.Sscanf(string(replies[0].value)+" "+replies[0].flags, "%d t%d", &count, &secondsLeft)
	}
	return count, secondsLeft, err
}

// batch collects commands. One with a mistake keeps all of them from being
// sent.
type batch struct {
	text bytes.Buffer
	keys []string
	err  error
}

func (b *batch) add(command, key, rest string) {
	// A space or a line break would end the key, and start a command of the
	// sender's choice.
	if key == "" || len(key) > 250 || strings.ContainsFunc(key, func(r rune) bool { return r <= ' ' || r == 0x7f }) {
		b.err = fmt.Errorf("memcached: a key has 1 to 250 bytes and no spaces or control characters, unlike %q", key)
	}
	b.keys = append(b.keys, key)
	b.text.WriteString(command + " " + key + rest + "\r\n")
}

func (b *batch) seconds(lifetime time.Duration) int {
	// Memcached reads 0 as "for ever", and more than 30 days as a date.
	if lifetime < time.Second || lifetime > 30*24*time.Hour {
		b.err = fmt.Errorf("memcached: a lifetime is from 1 second to 30 days, not %v", lifetime)
	}
	return int(lifetime / time.Second)
}

type reply struct {
	code, flags string
	value       []byte
}

// send writes every command, and reads a reply to each.
func (m *memcached) send(b *batch) (replies []reply, err error) {
	if b.err != nil || len(b.keys) == 0 {
		return nil, b.err
	}
	deadline := time.Now().Add(m.timeout)
	var conn net.Conn
	select {
	case conn = <-m.pool:
		defer func() { m.pool <- conn }()
	case <-time.After(m.timeout):
		return nil, errors.New("memcached: every connection is busy")
	}
	if conn == nil {
		if conn, err = m.dial(); err != nil {
			return nil, fmt.Errorf("memcached: %w", err)
		}
	}
	conn.SetDeadline(deadline)
	// Memcached stops reading while its replies pile up, so read during the
	// write. If the write fails, so does the read.
	go conn.Write(b.text.Bytes())

	var refusal error
	reader := bufio.NewReader(conn)
	for _, key := range b.keys {
		reply, err := readReply(reader)
		if err != nil {
			// A late reply would be taken for the answer to the next command.
			conn.Close()
			conn = nil
			return nil, fmt.Errorf("memcached: %w", err)
		}
		if reply.code == "SERVER_ERROR" || reply.code == "NS" {
			refusal = cmp.Or(refusal, fmt.Errorf("memcached refused %s: %s %s", key, reply.code, reply.flags))
		}
		replies = append(replies, reply)
	}
	return replies, refusal
}

func readReply(reader *bufio.Reader) (reply, error) {
	line, err := reader.ReadSlice('\n')
	if err != nil {
		return reply{}, err
	}
	code, rest, _ := strings.Cut(strings.TrimSpace(string(line)), " ")
	switch code {
	case "HD", "EN", "NF", "NS", "SERVER_ERROR":
		return reply{code: code, flags: rest}, nil
	case "VA":
		size, flags, _ := strings.Cut(rest, " ")
		length, err := strconv.ParseUint(size, 10, 30)
		if err != nil {
			return reply{}, err
		}
		value := make([]byte, length+2)
		if _, err := io.ReadFull(reader, value); err != nil {
			return reply{}, err
		}
		if value, ok := bytes.CutSuffix(value, []byte("\r\n")); ok {
			return reply{code, flags, value}, nil
		}
	}
	return reply{}, fmt.Errorf("unexpected reply: %s %s", code, rest)
}
