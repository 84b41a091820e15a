package ifc

import (
	"fmt"
	"slices"

	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
	"github.com/loadpath/loadpath/internal/topology"
)

// maxUnitSystems bounds the caches that a file can ask for.
const maxUnitSystems = 64

// unitSystem is the units of one or more projects, with all that has been read in them. A merged file may share a
// point or a spring between projects, and it then means something else in each.
type unitSystem struct {
	units  decode.Units
	shapes *shape.Evaluator
	unitCaches
}

// unitCaches is what many items share, and that depends on units.
type unitCaches struct {
	attributes map[int]topology.Attributes // by the index of what they were read from
	copies     map[string]topology.Attributes
	materials  map[int]material
	conditions map[int]*topology.Condition
}

func newUnitCaches() unitCaches {
	return unitCaches{map[int]topology.Attributes{}, map[string]topology.Attributes{}, map[int]material{}, map[int]*topology.Condition{}}
}

// merging is what a file needs whose projects differ in units. For any other it is empty.
type merging struct {
	systems  []unitSystem
	systemOf []uint8 // by index, from 1
}

// Open starts on an item or relationship, in the units of its own project.
func (m *mapper) Open(index int) *decode.Entity {
	if m.systemOf != nil {
		m.use(&m.systems[max(m.systemOf[index], 1)-1])
	}
	return m.Reader.Open(index)
}

func (m *mapper) use(s *unitSystem) {
	m.Units, m.shapes, m.unitCaches = s.units, s.shapes, s.unitCaches
}

// readProjects takes the units of each project, and where they differ, finds the project of each item.
func (m *mapper) readProjects() {
	var projects []project
	for _, index := range m.instances[decode.RoleObject] {
		if m.ClassAt(int(index)).Is("IfcProject") {
			projects = append(projects, project{index: int(index)})
		}
	}
	if len(projects) == 0 {
		m.ReadUnits(nil)
		m.shapes = m.newEvaluator()
		return
	}
	for i := range projects {
		projects[i].system = m.systemFor(m.Open(projects[i].index))
	}
	m.use(&m.systems[0])
	if len(m.systems) == 1 {
		return
	}
	m.Note(fmt.Sprintf("the file has %d projects, which differ in units; each item was read in those of its own project", len(projects)))
	var guessed int
	if m.systemOf, guessed = m.divide(projects); guessed > 0 {
		m.Note(fmt.Sprintf("nothing ties %d of the items to a project; each was read in the units of the one whose instance number is nearest", guessed))
	}
}

// systemFor returns the number of a project's unit system, from 1.
func (m *mapper) systemFor(project *decode.Entity) uint8 {
	units := m.ReadUnits(project)
	if i := slices.IndexFunc(m.systems, func(s unitSystem) bool { return s.units.Equal(units) }); i >= 0 {
		return uint8(i + 1)
	}
	if len(m.systems) == maxUnitSystems {
		project.Malformed("has units of its own, as %d projects before it have, which is the limit, so it was read in those of the first", maxUnitSystems)
		return 1
	}
	m.systems = append(m.systems, unitSystem{units, m.newEvaluator(), newUnitCaches()})
	return uint8(len(m.systems))
}

func (m *mapper) newEvaluator() *shape.Evaluator {
	shapes := shape.NewEvaluator(m.Reader)
	for _, index := range m.instances[decode.RoleObject] {
		if m.ClassAt(int(index)).Is("IfcGrid") {
			shapes.IndexGrid(m.Reader.Open(int(index)))
		}
	}
	return shapes
}
