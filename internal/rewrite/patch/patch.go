// Package patch edits an ISO 10303-21 file as text. Whatever it is not told to change keeps its bytes, order and
// number, so that a text diff shows just the edits. It knows nothing of IFC.
package patch

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/loadpath/loadpath/internal/read/step"
)

// Patch is a set of changes to one file.
type Patch struct {
	file    *step.File
	changed map[int][]byte // by position in the file: a record's attributes as they now are
	removed map[int]bool
	uses    []int32 // by position: the references to a record
	added   []byte
	last    int64 // the highest number in use
	lineEnd string
}

// ErrNoNumbers is the refusal of a file whose instance numbers leave no room above them.
var ErrNoNumbers = errors.New("its instance numbers are too large for new records to follow them")

// New starts with no changes.
func New(file *step.File) (*Patch, error) {
	p := &Patch{file: file, changed: map[int][]byte{}, removed: map[int]bool{}, uses: make([]int32, file.Len()), lineEnd: lineEndOf(file.Bytes())}
	// A new record must not take the number of a damaged one, nor one that a broken reference names.
	for _, problem := range file.Problems {
		p.last = max(p.last, problem.ID)
	}
	for id := range file.Reserved() {
		p.last = max(p.last, id)
	}
	for id := range file.Anchors() {
		p.use(id, 1)
	}
	for in := range file.All() {
		p.last = max(p.last, in.ID())
		for id := range step.References(in.Attributes()) {
			p.last = max(p.last, id)
			p.use(id, 1)
		}
	}
	if p.last > math.MaxInt64/4 {
		return nil, ErrNoNumbers
	}
	return p, nil
}

func lineEndOf(text []byte) string {
	switch i := bytes.IndexAny(text, "\r\n"); {
	case i < 0 || text[i] == '\n':
		return "\n"
	case bytes.HasPrefix(text[i:], []byte("\r\n")):
		return "\r\n"
	}
	return "\r"
}

func (p *Patch) use(id int64, change int32) {
	if in, ok := p.file.Get(id); ok {
		p.uses[in.Index()] += change
	}
}

func (p *Patch) useAll(text []byte, change int32) {
	for id := range step.References(text) {
		p.use(id, change)
	}
}

// Ref writes a reference.
func Ref(id int64) string { return "#" + strconv.FormatInt(id, 10) }

// Attributes returns those of a record as they now are, with their parentheses.
func (p *Patch) Attributes(in step.Instance) []byte {
	if text, ok := p.changed[in.Index()]; ok {
		return text
	}
	return in.Attributes()
}

// Attribute returns one attribute of a record as it now is, or $ where the record has none at that position.
func (p *Patch) Attribute(in step.Instance, position int) string {
	text := p.Attributes(in)
	if members := step.Members(text); position >= 0 && position < len(members) {
		return string(text[members[position].Start:members[position].End])
	}
	return "$"
}

// SetAttributes gives a record other attributes.
func (p *Patch) SetAttributes(in step.Instance, text []byte) {
	p.useAll(p.Attributes(in), -1)
	p.useAll(text, 1)
	p.changed[in.Index()] = text
}

// SetAttribute replaces one attribute. A record that is too short for it is first filled up with $.
func (p *Patch) SetAttribute(in step.Instance, position int, value string) {
	text := p.Attributes(in)
	if short := position + 1 - len(step.Members(text)); short > 0 {
		text = Append(text, slices.Repeat([]string{"$"}, short)...)
	}
	at := step.Members(text)[position]
	p.SetAttributes(in, slices.Concat(text[:at.Start], []byte(value), text[at.End:]))
}

// Add appends a record to the file, and returns its number.
func (p *Patch) Add(class, attributes string) int64 {
	p.last++
	start := len(p.added)
	p.added = fmt.Appendf(p.added, "%s#%d=%s(%s);", p.lineEnd, p.last, class, attributes)
	p.useAll(p.added[start:], 1)
	return p.last
}

// Remove takes a record out. References to it are the caller's to mend.
func (p *Patch) Remove(in step.Instance) {
	if !p.removed[in.Index()] {
		p.removed[in.Index()] = true
		p.useAll(p.Attributes(in), -1)
	}
}

// IsRemoved reports whether Remove was called on a record.
func (p *Patch) IsRemoved(in step.Instance) bool { return p.removed[in.Index()] }

// Uses counts the references to a record, as the file now is.
func (p *Patch) Uses(in step.Instance) int { return int(p.uses[in.Index()]) }
