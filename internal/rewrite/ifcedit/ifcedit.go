// Package ifcedit puts a plan of repairs into the IFC file that it was made for. New records follow the file's own
// schema, units and analysis models, and the same file and plan always give the same text.
package ifcedit

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/loadpath/loadpath/internal/analysis/mend"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/read/step"
	"github.com/loadpath/loadpath/internal/rewrite/patch"
	"github.com/loadpath/loadpath/internal/topology"
)

// Edited is a file with a plan's edits.
type Edited struct {
	Text  [][]byte                    // in pieces that follow each other
	Added map[int64]topology.Identity // by the id that the plan gives it: each new node, link and joint, as it is written
}

// editor is the state of one call of Apply.
type editor struct {
	*patch.Patch
	file    *step.File
	schema  *schema.Schema
	locator ifc.Locator
	plan    *mend.Plan

	added     map[int64]topology.Identity
	globalIDs map[string]bool   // in use
	repeats   map[uuid.UUID]int // how often each new one was derived
	shared    map[string]string // by their text: references to the new records that others share
	history   string            // see ownerHistory
	context   string            // see contextOf
}

// Apply edits the document that a plan's model was read from.
func Apply(doc *source.Document, locator ifc.Locator, plan *mend.Plan) (Edited, error) {
	if len(plan.Edits) == 0 {
		return Edited{Text: [][]byte{doc.File.Bytes()}}, nil
	}
	p, err := patch.New(doc.File)
	if err != nil {
		return Edited{}, err
	}
	e := &editor{
		Patch: p, file: doc.File, schema: doc.Schema, locator: locator, plan: plan,
		added: map[int64]topology.Identity{}, globalIDs: globalIDsOf(plan.Original), repeats: map[uuid.UUID]int{}, shared: map[string]string{},
	}
	e.addNodes()
	e.addLinks()
	e.mendJoints()
	e.removeSuperseded()
	for _, id := range slices.Sorted(doc.File.Anchors()) {
		if in, ok := doc.File.Get(id); ok && p.IsRemoved(in) {
			return Edited{}, fmt.Errorf("an edit would remove #%d, which other files know by an anchor; skip that edit's rule", id)
		}
	}
	return Edited{Text: p.Text(), Added: e.added}, nil
}

// values are the attributes of a new record, by name and as they are written. The rest are unset.
type values map[string]string

// add writes a record with just the attributes that the file's schema gives its class, and returns its number.
func (e *editor) add(class string, v values) int64 {
	return e.Add(strings.ToUpper(class), e.attributes(class, v))
}

func (e *editor) attributes(class string, v values) string {
	var text strings.Builder
	for i, attribute := range e.schema.Entity(class).Attributes {
		if i > 0 {
			text.WriteByte(',')
		}
		if value, ok := v[attribute.Name]; ok {
			text.WriteString(value)
		} else {
			text.WriteByte('$')
		}
	}
	return text.String()
}

func (e *editor) addRef(class string, v values) string { return patch.Ref(e.add(class, v)) }

// share is addRef for a record that is written once, however many refer to it.
func (e *editor) share(class string, v values) string {
	key := class + e.attributes(class, v)
	if _, ok := e.shared[key]; !ok {
		e.shared[key] = e.addRef(class, v)
	}
	return e.shared[key]
}

// instance returns the record of something that the model has from the file.
func (e *editor) instance(id int64) step.Instance {
	in, _ := e.file.Get(id)
	return in
}

// classOf is nil for a class that no release has, which is of no class and has no attributes.
func (e *editor) classOf(in step.Instance) *schema.Entity { return e.schema.Find(in.TypeName()) }

// get returns an attribute as it is written, or $.
func (e *editor) get(in step.Instance, attribute string) string {
	return e.Attribute(in, e.classOf(in).Index(attribute))
}

// follow returns the first record that an attribute refers to, if it is of the class.
func (e *editor) follow(in step.Instance, attribute, class string) (step.Instance, bool) {
	for id := range step.References([]byte(e.get(in, attribute))) {
		target, ok := e.file.Get(id)
		return target, ok && e.classOf(target).IsA(class)
	}
	return step.Instance{}, false
}

// each yields the file's records of a class or its subtypes.
func (e *editor) each(class string) iter.Seq[step.Instance] {
	wanted := make([]bool, len(e.file.Types()))
	for t, name := range e.file.Types() {
		wanted[t] = e.schema.Find(name).IsA(class)
	}
	return func(yield func(step.Instance) bool) {
		for in := range e.file.All() {
			if wanted[in.Type()] && !yield(in) {
				return
			}
		}
	}
}

// first returns a reference to the file's first record of a class, or "".
func (e *editor) first(class string) string {
	for in := range e.each(class) {
		return patch.Ref(in.ID())
	}
	return ""
}

// written returns an item of the mended model as the file has it.
func (e *editor) written(item topology.Identity) topology.Identity {
	if mend.IsNew(item.ID) {
		return e.added[item.ID]
	}
	return item
}
