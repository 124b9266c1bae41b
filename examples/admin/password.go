//go:build go1.24

package main

import (
	"crypto/pbkdf2"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"time"
)

// What OWASP advises for PBKDF2-HMAC-SHA256. Each hash holds its own count, so you can raise it.
const rounds = 600_000

// noAccount fits no password, and takes as long to say so as a real hash.
var noAccount = fmt.Sprintf("%d$none$", rounds)

// hashPassword gives rounds$salt$key.
func hashPassword(password string) string {
	return derive(password, newToken(), rounds)
}

func passwordFits(password, hash string) bool {
	count, rest, _ := strings.Cut(hash, "$")
	salt, _, _ := strings.Cut(rest, "$")
	n, _ := strconv.Atoi(count)
	return n > 0 && isSame(derive(password, salt, n), hash)
}

func derive(password, salt string, n int) string {
	key, err := pbkdf2.Key(sha256.New, password, []byte(salt), n, 32)
	if err != nil {
		panic(err)
	}
	return fmt.Sprintf("%d$%s$%x", n, salt, key)
}

func newToken() string {
	return rand.Text()
}

func digest(text string) string {
	return fmt.Sprintf("%x", sha256.Sum256([]byte(text)))
}

// isSame takes the same time wherever two secrets differ.
func isSame(a, b string) bool {
	return subtle.ConstantTimeCompare([]byte(a), []byte(b)) == 1
}

const (
	failuresPerName    = 5
	failuresPerAddress = 20
)

// attempts limits wrong passwords. It forgets them all once a minute.
type attempts struct {
	lock     sync.Mutex
	ends     time.Time
	failures map[string]int
}

// try makes one guess at a time, so that guesses sent together cannot share the last place.
func (a *attempts) try(address, name string, guess func() bool) (right, limited bool) {
	a.lock.Lock()
	defer a.lock.Unlock()
	if now := time.Now(); now.After(a.ends) {
		a.ends, a.failures = now.Add(time.Minute), map[string]int{}
	}
	key := digest(name)
	if a.failures[address] >= failuresPerAddress || a.failures[key] >= failuresPerName {
		return false, true
	}
	if guess() {
		return true, false
	}
	a.failures[address]++
	a.failures[key]++
	return false, false
}
