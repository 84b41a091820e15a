package ifctest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/read/step"
)

// The functions here rewrite any sound IFC file into another that says the same, for tests of what must not change.

// Renumber gives every instance a new number, in a new order and with gaps.
func Renumber(data []byte, seed uint64) []byte {
	r := parse(data)
	random := rand.New(rand.NewPCG(seed, 1))
	for i, n := range random.Perm(len(r.instances)) {
		r.instances[i].ID = int64(3*n + random.IntN(3))
	}
	return r.bytes()
}

// Reorder shuffles the records.
func Reorder(data []byte, seed uint64) []byte {
	r := parse(data)
	rand.New(rand.NewPCG(seed, 2)).Shuffle(len(r.instances), func(i, j int) {
		r.instances[i], r.instances[j] = r.instances[j], r.instances[i]
	})
	return r.bytes()
}

// ChangeUnit writes lengths in a unit that is factor times the file's own: 0.001 turns metres into millimetres.
// Stiffnesses keep their values, and are given the units that they had.
func ChangeUnit(data []byte, factor float64) []byte {
	r := parse(data)
	for _, in := range r.instances {
		entity := r.schema.Find(in.Class)
		if own := r.attribute(in, "Unit"); entity == nil || entity.IsA("IfcMeasureWithUnit") || own != nil && *own != nil {
			continue
		}
		for i := range min(len(in.Attributes), len(entity.Attributes)) {
			in.Attributes[i] = scaled(in.Attributes[i], entity.Attributes[i].Type, 1/factor)
		}
	}
	for _, assignment := range r.all("IfcUnitAssignment") {
		assignment.Attributes[0] = r.withLengthUnit(assignment.Attributes[0].(List), factor)
	}
	return r.bytes()
}

// Move turns the whole model so that its z and x axes are these, and takes its origin to a point that is given in
// the file's unit.
func Move(data []byte, origin, z, x geom.Vec) []byte {
	r := parse(data)
	placements, models := r.all("IfcLocalPlacement"), r.all("IfcStructuralAnalysisModel")
	triple := func(class string, v geom.Vec) *Instance { return r.add(class, List{v.X, v.Y, v.Z}) }
	root := r.add("IfcLocalPlacement", nil,
		r.add("IfcAxis2Placement3D", triple("IfcCartesianPoint", origin), triple("IfcDirection", z), triple("IfcDirection", x)))
	place := func(in *Instance, name string) (wasPlaced bool) {
		placement := r.attribute(in, name)
		if wasPlaced = placement != nil && *placement != nil; placement != nil && !wasPlaced {
			*placement = root
		}
		return wasPlaced
	}
	for _, placement := range placements {
		place(placement, "PlacementRelTo")
	}
	shared := false
	for _, model := range models {
		shared = place(model, "SharedPlacement") || shared
	}
	for _, product := range r.all("IfcProduct") {
		if !shared || !strings.HasPrefix(product.Class, "IFCSTRUCTURAL") {
			place(product, "ObjectPlacement")
		}
	}
	return r.bytes()
}

// rewrite is a file that has been read back into instances.
type rewrite struct {
	schema     *schema.Schema
	schemaName string
	instances  []*Instance
	lastID     int64
}

func parse(data []byte) *rewrite {
	doc, err := source.Decode(data, source.Limits{})
	if err != nil {
		panic(fmt.Sprint("ifctest: ", err))
	}
	r := &rewrite{schema: doc.Schema, schemaName: doc.SchemaName}
	for in := range doc.File.All() {
		r.instances, r.lastID = append(r.instances, &Instance{ID: in.ID(), Class: in.TypeName()}), max(r.lastID, in.ID())
	}
	var convert func(step.Value) any
	convert = func(v step.Value) any {
		switch v.Kind() {
		case step.Null:
			return nil
		case step.List:
			list := List{}
			for item := range v.Items() {
				list = append(list, convert(item))
			}
			return list
		case step.Typed:
			return typed{v.TypeName(), convert(v.Unwrap())}
		case step.String:
			text, _ := v.Text()
			return text
		case step.Ref:
			id, _ := v.Ref()
			if target, ok := doc.File.Get(id); ok {
				return r.instances[target.Index()]
			}
			return Raw("#999999999") // it dangles under any numbering
		}
		return Raw(v.Raw())
	}
	for in := range doc.File.All() {
		for _, v := range in.Args(nil) {
			r.instances[in.Index()].Attributes = append(r.instances[in.Index()].Attributes, convert(v))
		}
	}
	return r
}

// typed is a value with the name of its type, such as IFCLENGTHMEASURE(2.).
type typed struct {
	name  string
	value any
}

// written replaces typed values by their text, once references have their final numbers.
func written(value any) any {
	switch v := value.(type) {
	case typed:
		return Raw(appendValue([]byte(v.name), List{written(v.value)}))
	case List:
		for i := range v {
			v[i] = written(v[i])
		}
	}
	return value
}

func (r *rewrite) bytes() []byte {
	for _, in := range r.instances {
		written(List(in.Attributes))
	}
	return (&File{schema: r.schemaName, instances: r.instances}).Bytes()
}

func (r *rewrite) add(class string, attributes ...any) *Instance {
	r.lastID++
	r.instances = append(r.instances, &Instance{ID: r.lastID, Class: class, Attributes: attributes})
	return r.instances[len(r.instances)-1]
}

func (r *rewrite) all(class string) []*Instance {
	return slices.DeleteFunc(slices.Clone(r.instances), func(in *Instance) bool { return !r.schema.Find(in.Class).IsA(class) })
}

// attribute returns the place of an instance's attribute, or nil if it has none of that name.
func (r *rewrite) attribute(in *Instance, name string) *any {
	if i := r.schema.Find(in.Class).Index(name); i >= 0 && i < len(in.Attributes) {
		return &in.Attributes[i]
	}
	return nil
}

// scaled multiplies the lengths in a value of the given type.
func scaled(value any, kind string, factor float64) any {
	switch v := value.(type) {
	case typed:
		return typed{v.name, scaled(v.value, v.name, factor)}
	case List:
		for i := range v {
			v[i] = scaled(v[i], kind, factor)
		}
	case Raw:
		var x float64
		isLength := slices.Contains([]string{"IFCLENGTHMEASURE", "IFCPOSITIVELENGTHMEASURE", "IFCNONNEGATIVELENGTHMEASURE"}, strings.ToUpper(kind))
		if _, err := fmt.Sscan(string(v), &x); isLength && err == nil {
			return x * factor
		}
	}
	return value
}

// lengthInStiffness is the power of length, beside one of force, in each kind of stiffness.
var lengthInStiffness = []struct {
	kind  string
	power int
}{
	{"LINEARSTIFFNESSUNIT", -1}, {"ROTATIONALSTIFFNESSUNIT", 1}, {"WARPINGMOMENTUNIT", 2}, {"MODULUSOFSUBGRADEREACTIONUNIT", -3},
	{"MODULUSOFLINEARSUBGRADEREACTIONUNIT", -2}, {"MODULUSOFROTATIONALSUBGRADEREACTIONUNIT", 0},
}

func (r *rewrite) withLengthUnit(units List, factor float64) List {
	find := func(kind string) int {
		return slices.IndexFunc(units, func(u any) bool { return u.(*Instance).Attributes[1] == Raw("."+kind+".") })
	}
	if find("LENGTHUNIT") < 0 {
		return units
	}
	old := units[find("LENGTHUNIT")]
	var force any = r.add("IfcSIUnit", Raw("*"), Enum("FORCEUNIT"), nil, Enum("NEWTON"))
	if i := find("FORCEUNIT"); i >= 0 {
		force = units[i]
	}
	for _, stiffness := range lengthInStiffness {
		if find(stiffness.kind) < 0 {
			elements := List{r.add("IfcDerivedUnitElement", force, 1), r.add("IfcDerivedUnitElement", old, stiffness.power)}
			unit := r.add("IfcDerivedUnit", elements, Enum(stiffness.kind))
			unit.Attributes = append(unit.Attributes, make([]any, len(r.schema.Entity(unit.Class).Attributes)-2)...)
			units = append(units, unit)
		}
	}
	units[find("LENGTHUNIT")] = r.add("IfcConversionBasedUnit", r.add("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0),
		Enum("LENGTHUNIT"), "changed", r.add("IfcMeasureWithUnit", typed{"IFCRATIOMEASURE", factor}, old))
	return units
}
