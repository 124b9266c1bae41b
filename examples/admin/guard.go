package main

import (
	"errors"
	"maps"
	"net/http"
	"net/url"
)

var (
	errSignedOut = errors.New("the session has ended")
	errExpired   = refusal{http.StatusForbidden, "The form has expired. Load the page again."}
)

// readPost reads a POST's form, and says whether it has the CSRF token.
func (v *visit) readPost() (hasToken bool, err error) {
	if v.req.Method != http.MethodPost {
		return true, nil
	}
	v.req.Body = http.MaxBytesReader(v.res.Writer, v.req.Body, 1<<20)
	if err := v.req.ParseForm(); errors.As(err, new(*http.MaxBytesError)) {
		return false, refusal{http.StatusRequestEntityTooLarge, "The form is too large."}
	} else if err != nil {
		return false, refusal{http.StatusBadRequest, "The form cannot be read."}
	}
	v.Form = v.req.PostForm
	token := v.cookie("csrf")
	return token != "" && isSame(v.Form.Get("_csrf"), token), nil
}

func (v *visit) checkToken() error {
	hasToken, err := v.readPost()
	if err == nil && !hasToken {
		return errExpired
	}
	return err
}

// asUser runs next for a signed-in user. With keepsDraft, the form outlives the session.
func (v *visit) asUser(next screen, keepsDraft bool) error {
	hasToken, err := v.readPost()
	if err != nil {
		return err
	}
	var draft url.Values
	// Signing in from another tab replaces the token, but the browser still vouches for the form.
	if keepsDraft && (hasToken || v.req.Header.Get("Sec-Fetch-Site") == "same-origin") {
		draft = v.draft()
	}

	if v.User, err = v.findUser(v.store); err != nil {
		return err
	}
	resumes := draft != nil && v.Form.Has("_draft")
	if v.User == nil && resumes && hasToken {
		if v.User, err = v.authenticate(); v.User == nil || err != nil {
			return err
		}
	}
	switch {
	case v.User == nil:
		return v.askToSignIn(draft)
	case !hasToken && draft == nil:
		return errExpired
	case !hasToken || resumes:
		v.Form, v.isDraft = draft, true
	}
	if err := next(v); !errors.Is(err, errSignedOut) {
		return err
	}
	return v.askToSignIn(draft)
}

// draft is what was typed, without the passwords. _retype makes the form ask for them again.
func (v *visit) draft() url.Values {
	if v.Form.Has("_draft") {
		draft, _ := url.ParseQuery(v.Form.Get("_draft"))
		return draft
	}
	draft := maps.Clone(v.Form)
	draft.Del("_csrf")
	for _, field := range v.Model.Fields {
		if field.Type == "password" && draft.Get(field.Name) != "" {
			draft.Del(field.Name)
			draft.Add("_retype", field.Name)
		}
	}
	return draft
}

func (v *visit) askToSignIn(draft url.Values) error {
	v.User = nil
	if draft == nil {
		return v.redirect(v.Prefix+"/login?next="+url.QueryEscape(v.req.URL.RequestURI()), "")
	}
	// This sign-in form posts to the same address, and brings the draft back with it.
	v.Form = url.Values{"_draft": {draft.Encode()}}
	return v.render(http.StatusForbidden, "sign-in", "Sign in", "Your session has ended. Sign in to go on with what you typed.")
}

// demand asks for view as well as the verb, since a form or an export shows rows.
func (u *User) demand(model *Model, verb string) error {
	for _, needed := range []string{"view", verb} {
		if !u.Can(model, needed) {
			return refusal{http.StatusForbidden, "You lack the permission " + model.Slug + "." + needed + "."}
		}
	}
	return nil
}

// writeAs checks the user again inside the transaction, since their account may have just changed.
func (v *visit) writeAs(verb string, work func(tx Writer) error) error {
	return v.store.Write(v.ctx, func(tx Writer) error {
		user, err := v.findUser(tx)
		if err != nil {
			return err
		}
		if user == nil {
			return errSignedOut
		}
		if err := user.demand(v.Model, verb); err != nil {
			return err
		}
		v.User = user
		return work(tx)
	})
}
