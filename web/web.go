// Package web is the viewer: a page that draws a stored model in 3D beside its findings.
package web

import (
	"embed"
	"io/fs"
	"net/http"
)

//go:embed static
var static embed.FS

// Handler serves the viewer. The page calls the REST API at v1/ relative to its own address, so the two are
// mounted side by side, under any prefix.
func Handler() http.Handler {
	files, _ := fs.Sub(static, "static")
	return http.FileServerFS(files)
}
