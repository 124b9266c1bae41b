package main

import (
	"cmp"
	"net"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const (
	sessionSeconds = 8 * 60 * 60
	sessionsEach   = 10
)

// What may follow the prefix in a return address. It has no dots, so it cannot climb out.
var belowPrefix = regexp.MustCompile(`^(/[\w-]+)*(\?[!-~]*)?$`)

func (v *visit) findSession(store Reader) (Row, error) {
	// Only the token's digest is stored, so a copy of the database signs nobody in.
	return findOne(v.ctx, store, sessions, Row{"token": digest(v.cookie("session"))})
}

// findUser gives nil if nobody is signed in.
func (v *visit) findUser(store Reader) (*User, error) {
	session, err := v.findSession(store)
	if ends, _ := strconv.ParseInt(session["ends"], 10, 64); time.Now().Unix() >= ends {
		return nil, err
	}
	// Any change to an account raises its version, and so ends its sessions.
	where := Row{"id": session["user"], "version": session["userVersion"], "trashed": "no"}
	row, err := findOne(v.ctx, store, users, where)
	if row == nil {
		return nil, err
	}
	return v.withGrants(store, row)
}

func (v *visit) withGrants(store Reader, row Row) (*User, error) {
	grants, err := grantsOf(v.ctx, store, row["role"], false)
	return &User{row, grants}, err
}

// keepSession carries this one session over a change that its user has just made to their own account.
func (v *visit) keepSession(tx Writer) error {
	session, err := v.findSession(tx)
	if err != nil {
		return err
	}
	version, _ := strconv.Atoi(v.User.Row["version"])
	return tx.Update(v.ctx, sessions, session["id"], Row{"userVersion": strconv.Itoa(version + 1)})
}

func showSignIn(v *visit) error {
	return v.render(http.StatusOK, "sign-in", "Sign in", nil)
}

// authenticate starts a session for the form's name and password, or else shows the sign-in page again.
func (v *visit) authenticate() (*User, error) {
	name := v.Form.Get("name")
	user, err := findOne(v.ctx, v.store, users, Row{"name": name, "trashed": "no"})
	if err != nil {
		return nil, err
	}
	address, _, _ := net.SplitHostPort(v.req.RemoteAddr)
	right, limited := v.attempts.try(address, name, func() bool {
		return passwordFits(v.Form.Get("password"), cmp.Or(user["passwordHash"], noAccount))
	})
	if limited {
		v.res.Header.Set("Retry-After", "60")
		return nil, v.render(http.StatusTooManyRequests, "sign-in", "Sign in", "Too many attempts. Wait a minute.")
	}
	if !right {
		return nil, v.render(http.StatusForbidden, "sign-in", "Sign in", "The user name or password is wrong.")
	}
	if err := v.startSession(user); err != nil {
		return nil, err
	}
	return v.withGrants(v.store, user)
}

func signIn(v *visit) error {
	if err := v.checkToken(); err != nil {
		return err
	}
	if user, err := v.authenticate(); user == nil || err != nil {
		return err
	}
	v.setCookie("csrf", newToken())
	next := v.req.URL.Query().Get("next")
	if rest, found := strings.CutPrefix(next, v.Prefix); !found || !belowPrefix.MatchString(rest) {
		next = v.Prefix
	}
	return v.redirect(next, "")
}

func (v *visit) startSession(user Row) error {
	token, ends := newToken(), strconv.FormatInt(time.Now().Unix()+sessionSeconds, 10)
	session := Row{"token": digest(token), "ends": ends, "user": user["id"], "userVersion": user["version"]}
	err := v.store.Write(v.ctx, func(tx Writer) error {
		if _, err := tx.Insert(v.ctx, sessions, session); err != nil {
			return err
		}
		// Keeping only the newest stops the table from growing.
		older, err := findAll(v.ctx, tx, sessions, Query{Where: Row{"user": user["id"]}, Descending: true, Offset: sessionsEach})
		for _, old := range older {
			err = cmp.Or(err, tx.Delete(v.ctx, sessions, old["id"]))
		}
		return err
	})
	if err == nil {
		v.setCookie("session", token)
	}
	return err
}

func signOut(v *visit) error {
	if err := v.checkToken(); err != nil {
		return err
	}
	session, err := v.findSession(v.store)
	if session != nil {
		err = v.store.Write(v.ctx, func(tx Writer) error { return tx.Delete(v.ctx, sessions, session["id"]) })
	}
	if err != nil {
		return err
	}
	v.setCookie("session", "")
	return v.redirect(v.Prefix+"/login", "You have signed out.")
}
