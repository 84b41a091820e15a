package ifc

import (
	"cmp"
	"hash/maphash"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/read/step"
	"github.com/loadpath/loadpath/internal/topology"
)

// DefaultMaxChain is the longest chain of placements, mapped items or other nested definitions that is followed.
const DefaultMaxChain = 1000

// Options are the limits of mapping. A zero value takes the default.
type Options struct {
	MaxChain int
}

// Map reads a document's topology. Defects become the model's diagnostics; the only error is a *source.Error for a
// file with no IFC in it. The model keeps nothing of the document's memory.
func Map(doc *source.Document, options Options) (*topology.Model, error) {
	m := newMapper(doc, options)
	m.reportProblems()
	if !m.collect() {
		return nil, &source.Error{Code: source.NotIFC, Cause: "not an IFC file: it names an IFC schema, but has no IFC entities"}
	}
	m.readUnits()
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
	m.checkInverses()
	m.checkGlobalIDs()
	m.noteAssumedUnits()
	m.sortDiagnostics()
	m.sortRelations()
	return m.model, nil
}

// mapper holds the state of one call of Map. An index is an instance's position in the file.
type mapper struct {
	file        *step.File
	schema      *schema.Schema
	approximate bool // the schema's table is only the nearest to the file's own
	maxChain    int
	model       *topology.Model

	classes   []*class // by step.Type
	variants  map[variant]*class
	instances [roleCount][]int32 // indexes, in order of id
	slots     []int32            // for an item's index, its position among those of its role

	reading
	checking
	placing
	relating
	describing
	units
}

// reading is the state of decoding instances.
type reading struct {
	subject    int // the index of the item or relationship in hand
	entities   slab[entity]
	values     slab[step.Value]
	enums      map[string]string
	decoded    bitset
	entered    bitset
	depth      int // how many are entered
	budget     int
	large      bitset
	largeSizes map[int]int
}

// checking is the state of finding and reporting defects.
type checking struct {
	tolerant   bool // geometry that cannot be read is not worth a diagnostic
	defects    int  // met so far, repeats included
	reported   map[defect]struct{}
	identities map[int]topology.Identity
	skipped    map[int64]int // for the number of a record that was left out, its diagnostic
	damaged    map[int]bool
	inverses   map[inverseKey][]*schema.Inverse
	uses       map[use][]int
	seed       maphash.Seed
	globalIDs  []uint64 // 32 bits of hash, then the index
}

// placing is the state of reading geometry.
type placing struct {
	world       *frame
	climbing    *frame // stands in frames for a placement that is being resolved
	frames      map[int]*frame
	itemFrames  [roleCount][]*frame // by slot
	directions  map[int]geom.Vec
	sharedAxes  map[geom.Axes]*geom.Axes
	grids       map[int]int // for an axis, its grid
	vertices    []recentVertex
	pointSlab   slab[geom.Vec]
	items       []placedItem
	itemsByKind [len(topologyOf)][]placedItem
}

func newMapper(doc *source.Document, options Options) *mapper {
	size := doc.File.Len()
	_, guessed, _ := schema.Resolve(doc.SchemaName)
	return &mapper{
		file: doc.File, schema: doc.Schema, approximate: guessed, maxChain: cmp.Or(max(options.MaxChain, 0), DefaultMaxChain),
		model: &topology.Model{
			Schema: doc.SchemaName, Version: doc.Schema.Version.String(), Notes: slices.Clone(doc.Notes),
			Application: cmp.Or(doc.File.Header.OriginatingSystem, doc.File.Header.Preprocessor),
		},
		classes: make([]*class, len(doc.File.Types())), variants: map[variant]*class{},
		reading: reading{
			enums: map[string]string{}, decoded: newBitset(size), entered: newBitset(size),
			budget: startingBudget, large: newBitset(size), largeSizes: map[int]int{},
		},
		checking: checking{
			reported: map[defect]struct{}{}, identities: map[int]topology.Identity{}, skipped: map[int64]int{},
			damaged: map[int]bool{}, inverses: map[inverseKey][]*schema.Inverse{}, uses: map[use][]int{}, seed: maphash.MakeSeed(),
		},
		placing: placing{
			world: &frame{transform: identity()}, climbing: &frame{}, frames: map[int]*frame{},
			directions: map[int]geom.Vec{}, sharedAxes: map[geom.Axes]*geom.Axes{}, grids: map[int]int{},
		},
		relating:   newRelating(size),
		describing: newDescribing(),
		units:      newUnits(),
	}
}

// survey prepares every class that occurs, finds the exporter, and returns the first instance of each class.
func (m *mapper) survey() (firsts []int) {
	seen := make([]bool, len(m.classes))
	for in := range m.file.All() {
		if !seen[in.Type()] {
			seen[in.Type()] = true
			firsts = append(firsts, in.Index())
			if c := m.classOf(in); c.is("IfcApplication") {
				name, _ := in.Arg(c.entity.Index("ApplicationFullName")).Text()
				m.model.Application = cmp.Or(name, m.model.Application)
			}
		}
	}
	m.model.Application = shorten(m.model.Application, maxName)
	return firsts
}

// collect sorts the instances by role. It reports whether any is of a known class.
func (m *mapper) collect() bool {
	firsts := m.survey()
	var counts [roleCount]int
	var unknown []int
	for _, index := range firsts {
		c := m.classAt(index)
		counts[c.role] += m.file.Count(m.file.At(index).Type())
		if c.unknown {
			unknown = append(unknown, index)
		}
	}
	m.reportUnknownClasses(unknown)
	for role := roleMember; role < roleCount; role++ {
		m.instances[role] = make([]int32, 0, counts[role])
	}
	for in := range m.file.All() {
		if role := m.classes[in.Type()].role; role != roleNone {
			m.instances[role] = append(m.instances[role], int32(in.Index()))
		}
	}
	m.vertices = make([]recentVertex, min(m.file.Len()+1, recentVertices))
	m.slots, m.globalIDs = make([]int32, m.file.Len()), make([]uint64, 0, m.file.Len()-counts[roleNone])
	for _, indexes := range m.instances {
		slices.SortFunc(indexes, func(a, b int32) int { return cmp.Compare(m.idAt(int(a)), m.idAt(int(b))) })
		for slot, index := range indexes {
			m.slots[index] = int32(slot)
		}
	}
	for _, index := range m.instances[roleObject] {
		if m.classAt(int(index)).is("IfcGrid") {
			m.indexGrid(m.open(int(index)))
		}
	}
	return len(unknown) < len(firsts)
}

func (m *mapper) idAt(index int) int64 { return m.file.At(index).ID() }

// frameAt returns the placement of a member, connection or element that has been mapped.
func (m *mapper) frameAt(index int) *frame {
	if frames := m.itemFrames[m.classAt(index).role]; frames != nil {
		return frames[m.slots[index]]
	}
	return nil
}
