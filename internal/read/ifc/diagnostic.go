package ifc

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
	codeCardinality = "cardinality"
	codeTopology    = "topology-representation"
	codeReference   = "broken-reference"
	codeMissing     = "missing-attribute"
	codeDuplicateID = "duplicate-global-id"
	codeInvalidID   = "invalid-global-id"
	codePriority    = "priority-range"
	codeEccentric   = "eccentricity-form"
	codeMalformed   = "malformed-instance"
	codeUnsupported = "unsupported-geometry"
)

const (
	maxQuoted = 80 // bytes of the file's text in a message
	maxNamed  = 5  // instances in a message
	maxHarmed = 20 // items that the diagnostic of a damaged record names
)

// defect identifies what a diagnostic is about, so that it is reported once however often it is met.
type defect struct {
	index        int
	code, aspect string
}

// isNew records a defect, and reports whether it was not known yet.
func (m *mapper) isNew(d defect) bool {
	m.defects++
	if _, known := m.reported[d]; known {
		return false
	}
	m.reported[d] = struct{}{}
	return true
}

// report adds a diagnostic whose message is the instance's name followed by the text.
func (m *mapper) report(code string, index int, aspect, format string, args ...any) {
	if m.isNew(defect{index, code, aspect}) {
		m.add(code, index, m.nameInContext(index)+" "+fmt.Sprintf(format, args...), m.withSubject(index)...)
	}
}

// add adds a diagnostic on the line of an instance.
func (m *mapper) add(code string, index int, message string, items ...int) {
	d := topology.Diagnostic{Code: code, Message: message, Line: m.file.At(index).Line()}
	for _, item := range items {
		d.Items = append(d.Items, m.identityAt(item))
	}
	m.model.Diagnostics = append(m.model.Diagnostics, d)
}

func (m *mapper) withSubject(index int) []int {
	if index == m.subject || m.classAt(index).role != roleNone {
		return []int{index}
	}
	return []int{index, m.subject}
}

// identityAt names an instance for a diagnostic, without checking it.
func (m *mapper) identityAt(index int) topology.Identity {
	identity, known := m.identities[index]
	if known {
		return identity
	}
	in := m.file.At(index)
	c := m.classOf(in)
	identity = topology.Identity{ID: in.ID(), Class: c.name}
	if c.rooted {
		globalID, _ := in.Arg(0).Text()
		name, _ := in.Arg(2).Text()
		identity.GlobalID, identity.Name = shorten(globalID, maxName), shorten(name, maxName)
	}
	m.identities[index] = identity
	return identity
}

func (m *mapper) nameAt(index int) string {
	identity := m.identityAt(index)
	if strings.TrimSpace(identity.Name) == "" {
		return fmt.Sprintf("%s #%d", identity.Class, identity.ID)
	}
	return fmt.Sprintf("%s '%s' (#%d)", identity.Class, shorten(identity.Name, maxQuoted), identity.ID)
}

// nameInContext also names the subject, since a point or a placement means nothing to an engineer by itself.
func (m *mapper) nameInContext(index int) string {
	if items := m.withSubject(index); len(items) > 1 {
		return m.nameAt(index) + ", used by " + m.nameAt(m.subject) + ","
	}
	return m.nameAt(index)
}

func (m *mapper) namesAt(indexes []int) string {
	var names []string
	for _, index := range indexes[:min(len(indexes), maxNamed)] {
		names = append(names, m.nameAt(index))
	}
	if len(indexes) > maxNamed {
		names = append(names, fmt.Sprintf("%d more", len(indexes)-maxNamed))
	}
	return enumerate(names, "and")
}

func enumerate(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}

// shorten cuts text to at most limit bytes, between two characters.
func shorten(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	end := limit - len("…")
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end] + "…"
}

func quoteValue(v step.Value) string {
	raw := v.Raw()
	return shorten(strings.ToValidUTF8(string(raw[:min(len(raw), 2*maxQuoted)]), "?"), maxQuoted)
}

const adviceExport = "Correct it in the program that made the file, and export again."

func (e *entity) malformed(format string, args ...any) {
	if e != nil {
		e.m.report(codeMalformed, e.index, format, format+". "+adviceExport, args...)
	}
}

func (f field) malformed(format string, args ...any) {
	f.report(codeMalformed, format+". "+adviceExport, args...)
}

// report adds a diagnostic whose message names the attribute and its instance, followed by the text.
func (f field) report(code, format string, args ...any) {
	if e := f.owner; e != nil && e.m.isNew(defect{e.index, code, f.attribute.Name}) {
		message := f.attribute.Name + " of " + e.m.nameInContext(e.index) + " " + fmt.Sprintf(format, args...)
		e.m.add(code, e.index, message, e.m.withSubject(e.index)...)
	}
}

// unsupported reports valid geometry of a class that is not read.
func (e *entity) unsupported() { e.unreadable("is a kind of geometry that loadpath does not read") }

func (e *entity) unreadable(why string) {
	if e != nil {
		e.m.reportUnsupported(e.index, why)
	}
}

func (m *mapper) reportUnsupported(index int, why string) {
	if !m.tolerant {
		m.report(codeUnsupported, index, "", "%s, so checks of position leave out what depends on it. "+
			"Export it as points, lines, arcs or plane faces.", why)
	}
}

// note states a guess about the file, once.
func (m *mapper) note(text string) {
	if !slices.Contains(m.model.Notes, text) {
		m.model.Notes = append(m.model.Notes, text)
	}
}

// reportProblems turns what the reader found into diagnostics.
func (m *mapper) reportProblems() {
	for _, p := range m.file.Problems {
		d := topology.Diagnostic{Code: codeMalformed, Line: p.Line}
		subject, outcome := "A record", "The rest of it was read."
		if p.ID != step.NoID {
			identity := topology.Identity{ID: p.ID, Class: shorten(p.Type, maxQuoted)}
			if e := m.schema.Find(p.Type); e != nil {
				identity.Class = e.Name
			}
			if in, present := m.file.Get(p.ID); !present {
				m.skipped[p.ID] = len(m.model.Diagnostics)
			} else if !p.Skipped {
				identity = m.identityAt(in.Index())
				m.damaged[in.Index()] = true
			}
			subject, d.Items = strings.TrimSpace(fmt.Sprintf("%s #%d", identity.Class, p.ID)), []topology.Identity{identity}
		}
		if p.Skipped {
			outcome = "It was left out."
		}
		d.Message = fmt.Sprintf("%s is damaged: %s. %s Export the file again, or mend that line.", subject, p.Message, outcome)
		m.model.Diagnostics = append(m.model.Diagnostics, d)
	}
}

func (m *mapper) sortDiagnostics() {
	slices.SortStableFunc(m.model.Diagnostics, func(a, b topology.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Code, b.Code), cmp.Compare(a.Message, b.Message))
	})
}
