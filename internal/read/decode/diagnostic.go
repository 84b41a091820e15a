package decode

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/loadpath/loadpath/internal/read/step"
	"github.com/loadpath/loadpath/internal/topology"
)

// The codes of diagnostics. Each is the name of the rule that reports it.
const (
	CodeCardinality = "cardinality"
	CodeTopology    = "topology-representation"
	CodeReference   = "broken-reference"
	CodeMissing     = "missing-attribute"
	CodeDuplicateID = "duplicate-global-id"
	CodeInvalidID   = "invalid-global-id"
	CodePriority    = "priority-range"
	CodeEccentric   = "eccentricity-form"
	CodeMalformed   = "malformed-instance"
	CodeUnsupported = "unsupported-geometry"
)

// The limits of a message.
const (
	MaxQuoted = 80 // bytes of the file's text in a message
	maxNamed  = 5  // instances in a message
	maxHarmed = 20 // items that the diagnostic of a damaged record names
)

// defect identifies what a diagnostic is about, so that it is reported once however often it is met.
type defect struct {
	index        int
	code, aspect string
}

// isNew records a defect, and reports whether it was not known yet.
func (r *Reader) isNew(d defect) bool {
	r.Defects++
	if d.index >= 0 {
		r.blame(d.index, d.code)
	}
	if _, known := r.reported[d]; known {
		return false
	}
	r.reported[d] = struct{}{}
	return true
}

func (r *Reader) blame(index int, code string) {
	in := r.File.At(index)
	r.Culprit = Culprit{in.ID(), in.Line(), code}
}

// Report adds a diagnostic whose message is the instance's name followed by the text.
func (r *Reader) Report(code string, index int, aspect, format string, args ...any) {
	if r.isNew(defect{index, code, aspect}) {
		r.Add(code, index, r.nameInContext(index)+" "+fmt.Sprintf(format, args...), r.withSubject(index)...)
	}
}

// Add adds a diagnostic on the line of an instance.
func (r *Reader) Add(code string, index int, message string, items ...int) {
	d := topology.Diagnostic{Code: code, Message: message, Line: r.File.At(index).Line()}
	for _, item := range items {
		d.Items = append(d.Items, r.IdentityAt(item))
	}
	r.Diagnostics = append(r.Diagnostics, d)
}

func (r *Reader) withSubject(index int) []int {
	if index == r.Subject || r.ClassAt(index).Role != RoleNone {
		return []int{index}
	}
	return []int{index, r.Subject}
}

// IdentityAt names an instance for a diagnostic, without checking it.
func (r *Reader) IdentityAt(index int) topology.Identity {
	identity, known := r.identities[index]
	if known {
		return identity
	}
	in := r.File.At(index)
	c := r.ClassOf(in)
	identity = topology.Identity{ID: in.ID(), Class: c.Name}
	if c.Rooted {
		globalID, _ := in.Arg(0).Text()
		name, _ := in.Arg(2).Text()
		identity.GlobalID, identity.Name = Shorten(globalID, MaxName), Shorten(name, MaxName)
	}
	r.identities[index] = identity
	return identity
}

// NameAt names an instance in a message.
func (r *Reader) NameAt(index int) string {
	identity := r.IdentityAt(index)
	if strings.TrimSpace(identity.Name) == "" {
		return fmt.Sprintf("%s #%d", identity.Class, identity.ID)
	}
	return fmt.Sprintf("%s '%s' (#%d)", identity.Class, Shorten(identity.Name, MaxQuoted), identity.ID)
}

// nameInContext also names the subject, since a point or a placement means nothing to an engineer by itself.
func (r *Reader) nameInContext(index int) string {
	if items := r.withSubject(index); len(items) > 1 {
		return r.NameAt(index) + ", used by " + r.NameAt(r.Subject) + ","
	}
	return r.NameAt(index)
}

// NamesAt names the first few instances, and counts the rest.
func (r *Reader) NamesAt(indexes []int) string {
	var names []string
	for _, index := range indexes[:min(len(indexes), maxNamed)] {
		names = append(names, r.NameAt(index))
	}
	if len(indexes) > maxNamed {
		names = append(names, fmt.Sprintf("%d more", len(indexes)-maxNamed))
	}
	return Enumerate(names, "and")
}

// Enumerate joins words as a sentence lists them.
func Enumerate(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}

// Shorten cuts text to at most limit bytes, between two characters.
func Shorten(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	end := limit - len("…")
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end] + "…"
}

// QuoteValue returns a value as the file writes it, cut to fit a message.
func QuoteValue(v step.Value) string {
	raw := v.Raw()
	return Shorten(strings.ToValidUTF8(string(raw[:min(len(raw), 2*MaxQuoted)]), "?"), MaxQuoted)
}

// AdviceExport ends the message of a defect that only the exporter can mend.
const AdviceExport = "Correct it in the program that made the file, and export again."

// Malformed reports a defect, in words that follow its holder's name.
func (e *Entity) Malformed(format string, args ...any) {
	if e != nil {
		e.reader.Report(CodeMalformed, e.Index, format, format+". "+AdviceExport, args...)
	}
}

// Malformed reports a defect, in words that follow its holder's name.
func (f Field) Malformed(format string, args ...any) {
	f.Report(CodeMalformed, format+". "+AdviceExport, args...)
}

// Report adds a diagnostic whose message names the attribute and its instance, followed by the text.
func (f Field) Report(code, format string, args ...any) {
	if e := f.Owner; e != nil && e.reader.isNew(defect{e.Index, code, f.Attribute.Name}) {
		message := f.Attribute.Name + " of " + e.reader.nameInContext(e.Index) + " " + fmt.Sprintf(format, args...)
		e.reader.Add(code, e.Index, message, e.reader.withSubject(e.Index)...)
	}
}

// Unsupported reports valid geometry of a class that is not read.
func (e *Entity) Unsupported() { e.Unreadable("is a kind of geometry that loadpath does not read") }

// Unreadable reports valid geometry that is not read, and why.
func (e *Entity) Unreadable(why string) {
	if e != nil {
		e.reader.reportUnsupported(e.Index, why)
	}
}

func (r *Reader) reportUnsupported(index int, why string) {
	if !r.Tolerant {
		r.Report(CodeUnsupported, index, "", "%s, so checks of position leave out what depends on it. "+
			"Export it as points, lines, arcs or plane faces.", why)
	}
}

// Note states a guess about the file, once.
func (r *Reader) Note(text string) {
	if !slices.Contains(r.Notes, text) {
		r.Notes = append(r.Notes, text)
	}
}

// ReportProblems turns what the reader found into diagnostics.
func (r *Reader) ReportProblems() {
	for _, p := range r.File.Problems {
		d := topology.Diagnostic{Code: CodeMalformed, Line: p.Line}
		subject, outcome := "A record", "The rest of it was read."
		if p.ID != step.NoID {
			identity := topology.Identity{ID: p.ID, Class: Shorten(p.Type, MaxQuoted)}
			if e := r.Schema.Find(p.Type); e != nil {
				identity.Class = e.Name
			}
			if in, present := r.File.Get(p.ID); !present {
				r.skipped[p.ID] = len(r.Diagnostics)
			} else if !p.Skipped {
				identity = r.IdentityAt(in.Index())
				r.damaged[in.Index()] = true
			}
			subject, d.Items = strings.TrimSpace(fmt.Sprintf("%s #%d", identity.Class, p.ID)), []topology.Identity{identity}
		}
		if p.Skipped {
			outcome = "It was left out."
		}
		d.Message = fmt.Sprintf("%s is damaged: %s. %s Export the file again, or mend that line.", subject, p.Message, outcome)
		r.Diagnostics = append(r.Diagnostics, d)
	}
}

// SortDiagnostics puts the diagnostics in order of line.
func (r *Reader) SortDiagnostics() {
	slices.SortStableFunc(r.Diagnostics, func(a, b topology.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Code, b.Code), cmp.Compare(a.Message, b.Message))
	})
}

// MaxName (in bytes) keeps names and GlobalIds within what a database index holds. IFC allows 255 characters.
const MaxName = 2048

// IDAt returns an instance's number.
func (r *Reader) IDAt(index int) int64 { return r.File.At(index).ID() }
