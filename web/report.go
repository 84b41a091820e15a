package web

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"io/fs"
	"slices"

	"github.com/loadpath/loadpath/internal/answer/scene"
	"github.com/loadpath/loadpath/store"
)

// plainFindings is how many findings the report also lists as plain HTML, for mail previews that run no script.
const plainFindings = 500

// styleSheets are those that page.html links to when it is served.
var styleSheets = []string{"styles/theme.css", "styles/layout.css", "styles/panels.css"}

type reportPage struct {
	Policy string
	Style  template.CSS
	Script template.JS

	Revision          store.Revision
	Total, Repairable int // findings that repair leaves, and that it mends
	Listed            []store.Finding
	Rules             []store.RuleResult

	Report, Scene template.HTMLAttr
	Bundles       []bundle
}

type bundle struct {
	FirstID int64
	Data    template.HTMLAttr
}

// WriteReport writes the viewer, a revision and a report on it as one HTML file, which needs no server or network.
// The file holds the geometry and the attributes of every item of the revision.
func WriteReport(ctx context.Context, w io.Writer, st *store.Store, revision store.Revision, report store.Report) error {
	left := slices.DeleteFunc(slices.Clone(report.Findings), func(f store.Finding) bool { return f.Repairable })
	p := &reportPage{
		Revision: revision, Rules: report.Rules,
		Total: len(left), Repairable: len(report.Findings) - len(left), Listed: left[:min(len(left), plainFindings)],
	}
	if err := p.addCode(); err != nil {
		return err
	}
	if err := p.addData(ctx, st, report); err != nil {
		return err
	}
	return page.Execute(w, p)
}

func (p *reportPage) addCode() error {
	assets, err := fs.Sub(files, "assets")
	if err != nil {
		return err
	}
	script, err := link(assets, "report.js")
	if err != nil {
		return err
	}
	var style []byte
	for _, name := range styleSheets {
		sheet, err := fs.ReadFile(assets, name)
		if err != nil {
			return err
		}
		style = append(style, sheet...)
	}
	p.Script, p.Style = template.JS(script), template.CSS(style) //nolint:gosec // our own embedded code
	p.Policy = fmt.Sprintf("%s; script-src %s; style-src %s", basePolicy, hashSource([]byte(script)), hashSource(style))
	return nil
}

func hashSource(code []byte) string {
	sum := sha256.Sum256(code)
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

func (p *reportPage) addData(ctx context.Context, st *store.Store, report store.Report) error {
	packed, err := scene.PackJSON(map[string]any{"revision": p.Revision, "report": report, "answer": p.Revision.Verdict.Sentence()})
	if err != nil {
		return err
	}
	p.Report = dataAttribute(packed)

	block, err := scene.Read(ctx, st, p.Revision)
	if err != nil {
		return err
	}
	if packed, err = scene.Pack(block); err != nil {
		return err
	}
	p.Scene = dataAttribute(packed)

	bundles, err := scene.ReadBundles(ctx, st, p.Revision)
	for _, b := range bundles {
		p.Bundles = append(p.Bundles, bundle{b.FirstID, dataAttribute(b.Data)})
	}
	return err
}

// dataAttribute spares megabytes of base64 from the template's escaping of each plus sign.
func dataAttribute(packed []byte) template.HTMLAttr {
	return template.HTMLAttr(`data-gzip="` + base64.StdEncoding.EncodeToString(packed) + `"`) //nolint:gosec // base64 has no markup
}
