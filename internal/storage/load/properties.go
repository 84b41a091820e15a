package load

import (
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/topology"
)

// properties are those of one node or edge. Its setters leave out what is unknown.
type properties map[string]any

func identified(id *topology.Identity, description topology.Description) properties {
	p := properties{}
	for _, attributes := range description {
		p.attributes(attributes)
	}
	if id != nil {
		p["id"] = id.ID
		p.text("globalId", id.GlobalID)
		p.text("class", id.Class)
		p.text("name", id.Name)
	}
	return p
}

func (p properties) attributes(attributes topology.Attributes) {
	for name, value := range attributes {
		switch v := value.(type) {
		case geom.Vec:
			p[name] = point(v)
		case []geom.Vec:
			p[name] = points(v)
		case string:
			delete(p, name) // an occurrence may blank what its type says
			p.text(name, v)
		default:
			p[name] = value
		}
	}
}

func (p properties) text(name, value string) {
	if value != "" {
		p[name] = value
	}
}

func (p properties) number(name string, value *float64) {
	if value != nil {
		p[name] = *value
	}
}

func (p properties) integers(name string, values []int64) {
	if values != nil {
		p[name] = values
	}
}

func (p properties) point(name string, value *geom.Vec) {
	if value != nil {
		p[name] = point(*value)
	}
}

func (p properties) points(name string, values []geom.Vec) {
	if len(values) > 0 {
		p[name] = points(values)
	}
}

func (p properties) vector(name string, value *geom.Vec) {
	if value != nil {
		// Adding zero turns -0 into 0.
		p[name] = []float64{value.X + 0, value.Y + 0, value.Z + 0}
	}
}

func (p properties) span(name string, value *topology.Span) {
	if value != nil {
		p[name] = []float64{value.Min, value.Max}
	}
}

// axes leaves out y, which follows from the other two.
func (p properties) axes(prefix string, axes *geom.Axes) {
	if axes != nil {
		p.vector(prefix+"X", &axes.X)
		p.vector(prefix+"Z", &axes.Z)
	}
}

func (p properties) shape(kind topology.Kind, shape topology.Shape) {
	corners := shape.Points
	if len(corners) == 0 {
		return
	}
	switch kind {
	case topology.Point:
		p["location"] = point(corners[0])
	case topology.Curve:
		p["startPoint"], p["endPoint"], p["length"] = point(corners[0]), point(corners[len(corners)-1]), shape.Length()
		if len(corners) > 2 {
			p.points("path", corners)
		}
	case topology.Surface:
		p["boundary"], p["area"], p["center"] = points(corners), shape.Area(), point(shape.Center(kind))
		var sizes []int64
		for _, hole := range shape.Holes() {
			sizes = append(sizes, int64(len(hole)))
		}
		p.points("holes", slices.Concat(shape.Holes()...))
		p.integers("holeSizes", sizes)
	}
}

var freedoms = [...]string{"ux", "uy", "uz", "rx", "ry", "rz", "warping"}

func (p properties) condition(condition *topology.Condition) {
	if condition == nil {
		return
	}
	p.text("conditionName", condition.Name)
	for i, restraint := range condition.Restraints {
		p.text(freedoms[i], restraint.State.String())
		if restraint.State == topology.Spring {
			p[freedoms[i]+"Stiffness"] = restraint.Stiffness
		}
	}
}

func (p properties) reach(reach topology.Reach) {
	if reach.Part == 0 {
		return
	}
	p["part"] = int64(reach.Part)
	if reach.SupportDistance >= 0 {
		p["supportDistance"] = int64(reach.SupportDistance)
	}
}

func point(v geom.Vec) neo4j.Point3D { return graphdb.Point(v.X+0, v.Y+0, v.Z+0) }

func points(list []geom.Vec) []any {
	converted := make([]any, len(list))
	for i, v := range list {
		converted[i] = point(v)
	}
	return converted
}
