package web

import (
	"io/fs"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func get(t *testing.T, path string, header http.Header) *httptest.ResponseRecorder {
	t.Helper()
	request, reply := httptest.NewRequestWithContext(t.Context(), http.MethodGet, path, nil), httptest.NewRecorder()
	request.Header = header
	Handler().ServeHTTP(reply, request)
	return reply
}

func TestHandlerServesThePageAndItsAssetsAlone(t *testing.T) {
	for path, want := range map[string]string{"/": "text/html", "/assets/served.js": "text/javascript", "/assets/styles/theme.css": "text/css"} {
		reply := get(t, path, nil)
		if got := reply.Header().Get("Content-Type"); reply.Code != http.StatusOK || got != want+"; charset=utf-8" {
			t.Errorf("%s: status %d, type %q", path, reply.Code, got)
		}
		if again := get(t, path, http.Header{"If-None-Match": {reply.Header().Get("ETag")}}); again.Code != http.StatusNotModified {
			t.Errorf("%s with its ETag: status %d", path, again.Code)
		}
	}
	for _, path := range []string{"/page.html", "/assets/", "/assets/styles", "/assets/none.js", "/assets/..%2Fpage.html"} {
		if reply := get(t, path, nil); reply.Code != http.StatusNotFound {
			t.Errorf("%s: status %d", path, reply.Code)
		}
	}
}

func TestReportHasTheServedPagesStyleSheets(t *testing.T) {
	var linked []string
	for _, match := range regexp.MustCompile(`href="assets/(.*\.css)"`).FindAllStringSubmatch(get(t, "/", nil).Body.String(), -1) {
		linked = append(linked, match[1])
	}
	if !slices.Equal(linked, styleSheets) {
		t.Errorf("the page links to %q, and the report holds %q", linked, styleSheets)
	}
}

func modules(sources map[string]string) fs.FS {
	files := fstest.MapFS{}
	for name, source := range sources {
		files[name] = &fstest.MapFile{Data: []byte(source + "\n")}
	}
	return files
}

func TestLinkPutsEachModuleOnceBeforeItsImporters(t *testing.T) {
	got, err := link(modules(map[string]string{
		"main.js":  "import { B } from \"./sub/b.js\";\nimport { a, f } from \"./a.js\";\nf(a, B);",
		"sub/b.js": "import { a } from \"../a.js\";\nexport class B {}",
		"a.js":     "export const a = 1;\nexport async function f() {}",
	}), "main.js")
	const want = `const modules = {};
modules["a.js"] = (() => {
const a = 1;
async function f() {}
return { a, f };
})();
modules["sub/b.js"] = (() => {
const { a } = modules["a.js"];
class B {}
return { B };
})();
modules["main.js"] = (() => {
const { B } = modules["sub/b.js"];
const { a, f } = modules["a.js"];
f(a, B);
return {  };
})();
`
	if err != nil || got != want {
		t.Errorf("got %v and\n%s", err, got)
	}
}

func TestLinkRefusesWhatItWouldGetWrong(t *testing.T) {
	for source, want := range map[string]string{
		`export default 1;`:                 "export default",
		`export let counter = 1;`:           "export let",
		`import * as all from "./a.js";`:    "import *",
		`import { a as b } from "./a.js";`:  "a as b",
		`await import("./a.js");`:           "import(",
		`const end = "</SCRIPT>";`:          "</SCRIPT>",
		`import { a } from "./main.js";`:    "main.js > main.js",
		`import { a } from "./missing.js";`: "missing.js",
	} {
		_, err := link(modules(map[string]string{"main.js": source, "a.js": "export const a = 1;"}), "main.js")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", source, err, want)
		}
	}
}
