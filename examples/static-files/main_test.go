package main

import (
	"archive/zip"
	"bytes"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/aisk/vox"
)

func TestServesFromAZip(t *testing.T) {
	var archive bytes.Buffer
	text := strings.Repeat("body { margin: 0 }\n", 10_000)
	writer := zip.NewWriter(&archive)
	for _, name := range []string{"site.css", "no-extension"} {
		file, _ := writer.Create(name)
		file.Write([]byte(text))
	}
	writer.Close()
	folder, err := zip.NewReader(bytes.NewReader(archive.Bytes()), int64(archive.Len()))
	if err != nil {
		t.Fatal(err)
	}
	app := vox.New()
	app.Get("/{name...}", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		sendFile(folder, req.Params["name"], req, res)
	})
	get := func(path, header, value string) *httptest.ResponseRecorder {
		req, res := httptest.NewRequest("GET", path, nil), httptest.NewRecorder()
		req.Header.Set(header, value)
		app.ServeHTTP(res, req)
		return res
	}

	for path, want := range map[string]string{"/site.css": "text/css", "/no-extension": "application/octet-stream"} {
		res := get(path, "Range", "bytes=5-9")
		if got := res.Header().Get("Content-Type"); res.Code != 200 || res.Body.String() != text || !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %d with %d bytes of %s, want the whole file as %s", path, res.Code, res.Body.Len(), got, want)
		}
		if again := get(path, "If-None-Match", res.Header().Get("ETag")); again.Code != 304 {
			t.Errorf("%s: got %d for a known ETag, want 304", path, again.Code)
		}
	}
}
