package main

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"log"
	"mime"
	"net/http"
	"path"
	"strings"
	"testing/fstest"
	"time"

	"github.com/aisk/vox"
)

var started = time.Now()

// sendFile answers with one file of the folder. For any other name it sets nothing, which gives 404.
func sendFile(folder fs.FS, name string, req *vox.Request, res *vox.Response) {
	// No part may start with a dot, which rules out ".." as well as ".env" and ".git".
	if !fs.ValidPath(name) || strings.Contains("/"+name, "/.") || strings.Contains(name, `\`) {
		return
	}
	info, err := fs.Stat(folder, name)
	if err != nil || !info.Mode().IsRegular() {
		return
	}
	file, err := folder.Open(name)
	if err != nil {
		return
	}
	defer file.Close()

	modified := info.ModTime()
	if modified.IsZero() {
		modified = started // An embedded file has no time of its own.
	}
	res.Header.Set("ETag", fmt.Sprintf(`"%x-%x"`, modified.UnixNano(), info.Size()))
	res.Header.Add("Cache-Control", "no-cache")
	res.Header.Set("X-Content-Type-Options", "nosniff")
	content, canSeek := file.(io.ReadSeeker)
	if !canSeek {
		// A file in a zip can only be read in order, so it is sent whole, and its type is not guessed.
		content = io.NewSectionReader(inOrder{file}, 0, info.Size())
		req.Header.Del("Range")
		res.Header.Set("Content-Type", cmp.Or(mime.TypeByExtension(path.Ext(name)), "application/octet-stream"))
	}
	res.DontRespond = true
	http.ServeContent(res.Writer, req.Request, name, modified, content)
}

// inOrder is an io.ReaderAt for a caller that reads once, from start to end.
type inOrder struct{ io.Reader }

func (r inOrder) ReadAt(into []byte, _ int64) (int, error) { return io.ReadFull(r, into) }

func newApp() *vox.Application {
	app := vox.New()

	// Pass your own folders, such as os.DirFS("public"). Neither may be inside the other.
	public, private := demoFolder("public"), demoFolder("private")

	app.Get("/static/{name...}", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		sendFile(public, req.Params["name"], req, res)
	})

	app.Get("/reports/{name...}", func(ctx *vox.Context, req *vox.Request, res *vox.Response) {
		res.Header.Set("Cache-Control", "private")
		if !demoSignedIn(req) {
			res.Status, res.Body = http.StatusForbidden, "Sign in first."
			return
		}
		sendFile(private, req.Params["name"], req, res)
	})

	return app
}

func main() {
	log.Fatal(newApp().Run("localhost:3000"))
}

// ---- Demo only, from here to the end. ----

func demoSignedIn(req *vox.Request) bool {
	return req.Header.Get("X-API-Token") == "a-secret"
}

func demoFolder(name string) fs.FS {
	folder, _ := fs.Sub(fstest.MapFS{
		"public/css/site.css": {Data: []byte("body { margin: 0 }")},
		"public/app.js":       {Data: []byte("console.log(42);")},
		"public/app.mjs":      {Data: []byte("export default 42;")},
		"public/app.wasm":     {Data: []byte("a module")},
		"public/guide.pdf":    {Data: []byte("a document")},
		"public/towel.webp":   {Data: []byte("a picture")},
		"public/.env":         {Data: []byte("PASSWORD=swordfish")},
		"private/sales.txt":   {Data: []byte("We sold 42 towels.")},
	}, name)
	return folder
}
