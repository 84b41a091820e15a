package api

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"sync"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/store"
)

// program identifies the running binary by its bytes, so that replicas agree and a development build differs.
var program = sync.OnceValue(func() string {
	path, _ := os.Executable()
	file, err := os.Open(path)
	if err != nil {
		return rand.Text()
	}
	defer func() { _ = file.Close() }()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return rand.Text()
	}
	return string(hash.Sum(nil))
})

func replyVersion(options Options) string {
	hash := sha256.New()
	write := func(values ...any) { _, _ = fmt.Fprintf(hash, "%#v\n", values) }
	writeTemplate := func(template cypher.Template) {
		write(template.Text)
		for _, p := range template.Params {
			write(p.Default)
		}
	}
	write(program(), options.MaxRows, options.MaxBytes)
	for _, rule := range options.Rules {
		write(rule.Name, rule.Severity, rule.FixedSeverity, rule.Applies, rule.Unchecked, rule.UncheckedIfOlder)
		writeTemplate(rule.Template)
	}
	for _, query := range options.Catalog.Queries() {
		writeTemplate(query)
	}
	return hex.EncodeToString(hash.Sum(nil)[:8])
}

// etag is weak because it covers the compressed reply too.
func (s *server) etag(revisions ...store.Revision) string {
	var tag strings.Builder
	tag.WriteString(`W/"` + s.version)
	for _, revision := range revisions {
		tag.WriteString("-" + strconv.FormatInt(revision.Rev, 36))
	}
	return tag.String() + `"`
}

func etagMatches(ifNoneMatch, etag string) bool {
	for given := range strings.SplitSeq(ifNoneMatch, ",") {
		if given = strings.TrimSpace(given); given == "*" || strings.TrimPrefix(given, "W/") == strings.TrimPrefix(etag, "W/") {
			return true
		}
	}
	return false
}
