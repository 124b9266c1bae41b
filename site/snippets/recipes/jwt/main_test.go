package main

import (
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
)

var secret = []byte(strings.Repeat("s", 32))

func getMe(authorization string) *httptest.ResponseRecorder {
	req, res := httptest.NewRequest("GET", "/me", nil), httptest.NewRecorder()
	req.Header.Set("Authorization", authorization)
	newApp(secret).ServeHTTP(res, req)
	return res
}

// bearer signs valid claims, except for the one that is changed, or left out if value is nil.
func bearer(t *testing.T, method jwt.SigningMethod, key any, claim string, value any) string {
	claims := jwt.MapClaims{"sub": "alice", "aud": audience, "exp": time.Now().Add(time.Hour).Unix()}
	if claims[claim] = value; value == nil {
		delete(claims, claim)
	}
	token, err := jwt.NewWithClaims(method, claims).SignedString(key)
	if err != nil {
		t.Fatal(err)
	}
	return "Bearer " + token
}

func TestAValidTokenGivesItsUser(t *testing.T) {
	issued, _ := issueToken(secret, "alice", time.Hour)
	for _, header := range []string{"bearer " + issued, bearer(t, jwt.SigningMethodHS256, secret, "", nil)} {
		if res := getMe(header); res.Code != 200 || res.Body.String() != `{"user":"alice"}` {
			t.Errorf("got %d %s, want alice", res.Code, res.Body)
		}
	}
}

func TestAnyOtherTokenGets401(t *testing.T) {
	hs256 := jwt.SigningMethodHS256
	for name, header := range map[string]string{
		"no header":         "",
		"no token":          "Bearer",
		"malformed":         "Bearer a.b.c",
		"expired":           bearer(t, hs256, secret, "exp", time.Now().Add(-time.Minute).Unix()),
		"no expiry":         bearer(t, hs256, secret, "exp", nil),
		"not yet valid":     bearer(t, hs256, secret, "nbf", time.Now().Add(time.Hour).Unix()),
		"no user":           bearer(t, hs256, secret, "sub", nil),
		"another audience":  bearer(t, hs256, secret, "aud", "billing-api"),
		"another secret":    bearer(t, hs256, []byte(strings.Repeat("x", 32)), "", nil),
		"another algorithm": bearer(t, jwt.SigningMethodHS512, secret, "", nil),
		"unsigned":          bearer(t, jwt.SigningMethodNone, jwt.UnsafeAllowNoneSignatureType, "", nil),
	} {
		res := getMe(header)
		if res.Code != 401 || res.Body.String() != "Unauthorized\n" || res.Header().Get("WWW-Authenticate") == "" {
			t.Errorf("%s: got %d %s, want 401 with a challenge", name, res.Code, res.Body)
		}
	}
}
