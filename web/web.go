// Package web is the viewer: a page that draws a stored model in 3D beside its findings. It is served beside the
// REST API, or written as a report in one file.
//
// In assets, served.js and report.js are the two entries, and workspace.js ties the rest together: data holds what the
// page knows of a revision, drawing puts it on the canvas, panels are the page around it, and styles their looks.
package web

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"fmt"
	"html/template"
	"io/fs"
	"net/http"
	"path"
	"time"
)

//go:embed page.html assets
var files embed.FS

// page is the served page when it is given nil, and the report when it is given a *reportPage.
var page = template.Must(template.ParseFS(files, "page.html"))

// basePolicy allows nothing but the icon. Trusted Types leave no way to turn a string into markup.
const basePolicy = "default-src 'none'; img-src data:; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'; trusted-types 'none'"

const servedPolicy = basePolicy + "; script-src 'self'; style-src 'self'; connect-src 'self'; frame-ancestors 'none'"

// contentTypes are not left to package mime, which on Windows asks a registry that often has .js as plain text.
var contentTypes = map[string]string{".js": "text/javascript", ".css": "text/css"}

// Handler serves the viewer. The page calls the REST API at v1/ relative to its own address, so the two are
// mounted side by side, under any prefix.
func Handler() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) {
		var html bytes.Buffer
		if err := page.Execute(&html, nil); err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
			return
		}
		serve(w, r, "text/html", html.Bytes())
	})
	mux.HandleFunc("GET /assets/{name...}", func(w http.ResponseWriter, r *http.Request) {
		name := r.PathValue("name")
		content, err := fs.ReadFile(files, "assets/"+name)
		if err != nil {
			http.NotFound(w, r)
			return
		}
		serve(w, r, contentTypes[path.Ext(name)], content)
	})
	return mux
}

// serve has browsers ask each time whether their copy is current, so that an upgrade never mixes old and new modules.
func serve(w http.ResponseWriter, r *http.Request, contentType string, content []byte) {
	header := w.Header()
	header.Set("Content-Type", contentType+"; charset=utf-8")
	header.Set("Content-Security-Policy", servedPolicy)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Cache-Control", "no-cache")
	header.Set("ETag", fmt.Sprintf(`"%x"`, sha256.Sum256(content)))
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content))
}
