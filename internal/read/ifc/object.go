package ifc

import (
	"maps"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
	"github.com/loadpath/loadpath/internal/topology"
)

var labels = []struct {
	class string
	label topology.Label
}{
	{"IfcGroup", topology.Group},
	{"IfcStructuralActivity", topology.Activity},
	{"IfcTypeObject", topology.Type},
	{"IfcSpatialElement", topology.Spatial},
	{"IfcSpatialStructureElement", topology.Spatial},
	{"IfcContext", topology.Project},
	{"IfcProject", topology.Project},
}

func (m *mapper) mapObjects() {
	m.model.Objects = make([]topology.Object, len(m.instances[decode.RoleObject]))
	for slot, index := range m.instances[decode.RoleObject] {
		e, object := m.Open(int(index)), &m.model.Objects[slot]
		for _, candidate := range labels {
			if e.Is(candidate.class) {
				object.Label = candidate.label
			}
		}
		var own topology.Attributes
		switch object.Label {
		case topology.Activity:
			own = m.activity(e)
		case topology.Spatial:
			own = m.spatialPosition(e)
		}
		object.Identity, object.Description = m.identify(e), m.describe(e, own)
		m.relateByAttribute(e.Get("ResultForLoadGroup"), topology.ResultOf)
	}
}

// spatialPosition reads where a site, building, storey or space is placed, and a storey's height in the world.
func (m *mapper) spatialPosition(e *decode.Entity) topology.Attributes {
	m.Tolerant = true
	values, placement := topology.Attributes{}, e.Get("ObjectPlacement")
	at := m.shapes.Placement(placement)
	placed := placement.IsSet() && at != nil && shape.InRange(at.Origin)
	if placed {
		values["location"] = at.Origin
	}
	if !e.Is("IfcBuildingStorey") {
		return values
	}
	building := m.shapes.World
	if own, _ := m.traitsOf(e.Index); own.building.isSet {
		building = m.shapes.Placement(m.Load(own.building.index()).Get("ObjectPlacement"))
	}
	// Some exporters place every storey at the building's origin, and give its height only as Elevation.
	elevation, stated := e.Get("Elevation").Length()
	if stated && building != nil && (!placed || at.Origin.Dist(building.Origin) <= shape.SamePoint) {
		values["elevation"] = building.Apply(geom.Vec{Z: elevation}).Z
	} else if placed {
		values["elevation"] = at.Origin.Z
	}
	return values
}

// activity reads a load or reaction: its values, and where it acts if that is not the whole of its item.
func (m *mapper) activity(e *decode.Entity) topology.Attributes {
	values := topology.Attributes{}
	if index, ok := e.Get("AppliedLoad").Target(); ok {
		if load := m.cached(index, m.putLoad); m.Spend(len(load)) {
			maps.Copy(values, load)
		}
	}
	if !e.Get("Representation").IsSet() {
		return values
	}
	m.Tolerant = true
	at := m.shapes.Placement(e.Get("ObjectPlacement"))
	if own, _ := m.traitsOf(e.Index); own.actsOn.isSet && !e.Get("ObjectPlacement").IsSet() {
		at = m.frameAt(own.actsOn.index())
	}
	for kind, items := range m.topologyItems(e) {
		if len(items) != 1 || at == nil {
			continue
		}
		points := m.shapes.Geometry(items[0].Entity, topology.Kind(kind), at.Compose(items[0].Transform)).Shape.Points
		switch {
		case len(points) == 0:
		case topology.Kind(kind) == topology.Point:
			values["location"] = points[0]
		case topology.Kind(kind) == topology.Curve:
			values["startPoint"], values["endPoint"] = points[0], points[len(points)-1]
		default:
			values["boundary"] = points
		}
	}
	return values
}

// putLoad reads an IfcStructuralLoad. One that varies gives, for each component, a list with a value for each place.
func (m *mapper) putLoad(e *decode.Entity, values topology.Attributes) {
	values["loadClass"] = e.Class.Name
	putText(values, "loadName", e.Get("Name").Text())
	m.putMeasures(values, e)
	samples := e.Get("Values").List()
	for i := range samples.Len() {
		sample := topology.Attributes{}
		m.putMeasures(sample, samples.At(i).Entity())
		for key, value := range sample {
			series, started := values[key+"Values"].([]float64)
			if !started {
				series = make([]float64, samples.Len())
				values[key+"Values"] = series
			}
			series[i], _ = value.(float64)
		}
	}
	var xs, ys []float64
	for place := range e.Get("Locations").Members() {
		coordinates := place.List()
		xs, ys = append(xs, coordinates.At(0).LengthOrZero()), append(ys, coordinates.At(1).LengthOrZero())
	}
	if xs != nil {
		values["loadLocationsX"] = xs
	}
	if slices.ContainsFunc(ys, func(y float64) bool { return y != 0 }) {
		values["loadLocationsY"] = ys
	}
}
