package ifc

import (
	"cmp"
	"hash/maphash"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/read/shape"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/topology"
)

// DefaultMaxChain is the longest chain of placements, mapped items or other nested definitions that is followed.
const DefaultMaxChain = 1000

// Options are the limits of mapping, and how much it reads. A zero value takes the default.
type Options struct {
	MaxChain int
	Bodies   bool // evaluate the bodies of the elements that have contacts
}

// Map reads a document's topology. Defects become the model's diagnostics; the only error is a *source.Error for a
// file with no IFC in it. The model keeps nothing of the document's memory.
func Map(doc *source.Document, options Options) (*topology.Model, error) {
	return newMapper(doc, options).mapAll()
}

func (m *mapper) mapAll() (*topology.Model, error) {
	m.ReportProblems()
	if !m.collect() {
		return nil, &source.Error{Code: source.NotIFC, Cause: "not an IFC file: it names an IFC schema, but has no IFC entities"}
	}
	m.readProjects()
	m.mapRelationships()
	m.mapAnalysisModels()
	m.mapMembers()
	m.mapConnections()
	m.mapElements()
	m.mapObjects()
	m.mapLinks()
	m.mapJoints()
	m.orientCenterlines()
	m.mapElementConnections()
	m.countUnread()
	if m.withBodies {
		m.mapBodies()
	}
	m.checkInverses()
	m.checkGlobalIDs()
	m.NoteAssumedUnits()
	m.SortDiagnostics()
	m.sortRelations()
	m.model.Notes, m.model.Diagnostics = m.Notes, m.Diagnostics
	return m.model, nil
}

// mapper holds the state of one call of Map. An index is an instance's position in the file.
type mapper struct {
	*decode.Reader
	shapes     *shape.Evaluator
	model      *topology.Model
	withBodies bool

	instances [decode.RoleCount][]int32 // indexes, in order of id
	slots     []int32                   // for an item's index, its position among those of its role

	checking
	placing
	relating
	describing
	merging
}

// checking is the state of the checks that span instances.
type checking struct {
	inverses  map[inverseKey][]*schema.Inverse
	uses      map[use][]int
	seed      maphash.Seed
	globalIDs []uint64 // 32 bits of hash, then the index
}

// placing is what is kept of items' geometry while they are mapped.
type placing struct {
	itemFrames  [decode.RoleCount][]*shape.Frame // by slot
	sharedAxes  map[geom.Axes]*geom.Axes
	items       []shape.PlacedItem
	itemsByKind [len(topologyOf)][]shape.PlacedItem
}

func newMapper(doc *source.Document, options Options) *mapper {
	return &mapper{
		Reader:     decode.NewReader(doc, cmp.Or(max(options.MaxChain, 0), DefaultMaxChain)),
		withBodies: options.Bodies,
		model: &topology.Model{
			Schema: doc.SchemaName, Version: doc.Schema.Version.String(),
			Application: cmp.Or(doc.File.Header.OriginatingSystem, doc.File.Header.Preprocessor),
		},
		checking:   checking{inverses: map[inverseKey][]*schema.Inverse{}, uses: map[use][]int{}, seed: maphash.MakeSeed()},
		placing:    placing{sharedAxes: map[geom.Axes]*geom.Axes{}},
		relating:   newRelating(doc.File.Len()),
		describing: newDescribing(),
	}
}

// survey prepares every class that occurs, finds the exporter, and returns the first instance of each class.
func (m *mapper) survey() (firsts []int) {
	seen := make([]bool, len(m.File.Types()))
	for in := range m.File.All() {
		if !seen[in.Type()] {
			seen[in.Type()] = true
			firsts = append(firsts, in.Index())
			if c := m.ClassOf(in); c.Is("IfcApplication") {
				name, _ := in.Arg(c.Entity.Index("ApplicationFullName")).Text()
				m.model.Application = cmp.Or(name, m.model.Application)
			}
		}
	}
	m.model.Application = decode.Shorten(m.model.Application, decode.MaxName)
	return firsts
}

// collect sorts the instances by role. It reports whether any is of a known class.
func (m *mapper) collect() bool {
	firsts := m.survey()
	var counts [decode.RoleCount]int
	var unknown []int
	for _, index := range firsts {
		c := m.ClassAt(index)
		counts[c.Role] += m.File.Count(m.File.At(index).Type())
		if c.Unknown {
			unknown = append(unknown, index)
		}
	}
	m.ReportUnknownClasses(unknown)
	for role := decode.RoleMember; role < decode.RoleCount; role++ {
		m.instances[role] = make([]int32, 0, counts[role])
	}
	for in := range m.File.All() {
		if role := m.ClassOf(in).Role; role != decode.RoleNone {
			m.instances[role] = append(m.instances[role], int32(in.Index()))
		}
	}
	m.slots, m.globalIDs = make([]int32, m.File.Len()), make([]uint64, 0, m.File.Len()-counts[decode.RoleNone])
	for _, indexes := range m.instances {
		slices.SortFunc(indexes, func(a, b int32) int { return cmp.Compare(m.IDAt(int(a)), m.IDAt(int(b))) })
		for slot, index := range indexes {
			m.slots[index] = int32(slot)
		}
	}
	return len(unknown) < len(firsts)
}

// frameAt returns the placement of a member, connection or element that has been mapped.
func (m *mapper) frameAt(index int) *shape.Frame {
	if frames := m.itemFrames[m.ClassAt(index).Role]; frames != nil {
		return frames[m.slots[index]]
	}
	return nil
}
