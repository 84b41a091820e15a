package ifctest

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/loadpath/loadpath/internal/geom"
)

// File is an IFC file in the making.
type File struct {
	Project   *Instance
	Context   *Instance // the geometric representation context
	Units     *Instance // the unit assignment
	Placement *Instance // shared by all structural items; the world's own until Place moves it

	schema    string
	owner     any
	instances []*Instance
	seen      map[string]int
	sets      map[setKey]*Instance
	shared    map[string]*Instance
	model     *Instance
	building  *Instance
}

// setKey finds the one-to-many relationship that a relating object already has.
type setKey struct {
	class    string
	relating *Instance
}

// New starts an IFC4 file.
func New() *File { return newFile("IFC4") }

// NewIFC2X3 starts an IFC2X3 file.
func NewIFC2X3() *File { return newFile("IFC2X3") }

func newFile(schema string) *File {
	f := &File{schema: schema, seen: map[string]int{}, sets: map[setKey]*Instance{}, shared: map[string]*Instance{}}
	if !f.isIFC4() {
		f.owner = f.ownerHistory()
	}
	f.Context = f.Add("IfcGeometricRepresentationContext", nil, "Model", 3, 1e-5, f.origin(), nil)
	f.Units = f.Add("IfcUnitAssignment", List{
		f.Add("IfcSIUnit", Raw("*"), Enum("LENGTHUNIT"), nil, Enum("METRE")),
		f.Add("IfcSIUnit", Raw("*"), Enum("PLANEANGLEUNIT"), nil, Enum("RADIAN")),
	})
	f.Project = f.Root("IfcProject", "Project", nil, nil, nil, List{f.Context}, f.Units)
	f.Placement = f.Add("IfcLocalPlacement", nil, f.Add("IfcAxis2Placement3D", f.Point(geom.Vec{}), nil, nil))
	return f
}

func (f *File) ownerHistory() *Instance {
	organization := f.Add("IfcOrganization", nil, "loadpath", nil, nil, nil)
	person := f.Add("IfcPerson", nil, "ifctest", nil, nil, nil, nil, nil, nil)
	user := f.Add("IfcPersonAndOrganization", person, organization, nil)
	application := f.Add("IfcApplication", organization, "1", "ifctest", "ifctest")
	return f.Add("IfcOwnerHistory", user, application, nil, Enum("NOCHANGE"), nil, nil, nil, 1767225600)
}

func (f *File) isIFC4() bool { return f.schema == "IFC4" }

// Add writes any instance, with all its attributes.
func (f *File) Add(class string, attributes ...any) *Instance {
	instance := &Instance{ID: int64(len(f.instances) + 1), Class: class, Attributes: attributes}
	f.instances = append(f.instances, instance)
	return instance
}

// Root writes an object or relationship, given its attributes from the fifth on. Its GlobalId follows from its class
// and name, so it is the same in two versions of a sketch.
func (f *File) Root(class, name string, rest ...any) *Instance {
	key := class + " " + name
	f.seen[key]++
	attributes := []any{globalID(fmt.Sprint(key, " ", f.seen[key])), f.owner, nil, nil}
	if name != "" {
		attributes[2] = name
	}
	return f.Add(class, append(attributes, rest...)...)
}

func globalID(seed string) string {
	const alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
	hash := sha256.Sum256([]byte(seed))
	hash[0] %= 4
	id := make([]byte, 22)
	for i := range id {
		id[i] = alphabet[hash[i]%64]
	}
	return string(id)
}

// since4 appends the attributes that IFC4 added to a class.
func (f *File) since4(instance *Instance, attributes ...any) *Instance {
	if f.isIFC4() {
		instance.Attributes = append(instance.Attributes, attributes...)
	}
	return instance
}

// once returns the instance that was made under this key, making it on first use.
func (f *File) once(key string, create func() *Instance) *Instance {
	if f.shared[key] == nil {
		f.shared[key] = create()
	}
	return f.shared[key]
}

// Remove leaves instances out of the file. References to them stay, and dangle.
func (f *File) Remove(refs ...Ref) {
	for _, ref := range refs {
		f.instances[ref.instance().ID-1] = nil
	}
}

// Bytes returns the text of the file.
func (f *File) Bytes() []byte {
	out := fmt.Appendf(nil, `ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('ViewDefinition [StructuralAnalysisView]'),'2;1');
FILE_NAME('','2026-01-01T00:00:00',(''),(''),'loadpath ifctest','loadpath ifctest','');
FILE_SCHEMA(('%s'));
ENDSEC;
DATA;
`, f.schema)
	out = slices.Grow(out, 64*len(f.instances))
	for _, instance := range f.instances {
		if instance != nil {
			out = instance.appendTo(out)
		}
	}
	return append(out, "ENDSEC;\nEND-ISO-10303-21;\n"...)
}

// Write saves the file in a temporary folder of the test's, and returns its path.
func (f *File) Write(tb testing.TB, name string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	if err := os.WriteFile(path, f.Bytes(), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}
