package ifc

import (
	"maps"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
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
	m.model.Objects = make([]topology.Object, len(m.instances[roleObject]))
	for slot, index := range m.instances[roleObject] {
		e, object := m.open(int(index)), &m.model.Objects[slot]
		for _, candidate := range labels {
			if e.is(candidate.class) {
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
		m.relateByAttribute(e.get("ResultForLoadGroup"), topology.ResultOf)
	}
}

// spatialPosition reads where a site, building, storey or space is placed, and a storey's height in the world.
func (m *mapper) spatialPosition(e *entity) topology.Attributes {
	m.tolerant = true
	values, placement := topology.Attributes{}, e.get("ObjectPlacement")
	at := m.placement(placement)
	placed := placement.isSet() && at != nil && inRange(at.origin)
	if placed {
		values["location"] = at.origin
	}
	if !e.is("IfcBuildingStorey") {
		return values
	}
	building := m.world
	if own, _ := m.traitsOf(e.index); own.building.isSet {
		building = m.placement(m.load(own.building.index()).get("ObjectPlacement"))
	}
	// Some exporters place every storey at the building's origin, and give its height only as Elevation.
	elevation, stated := e.get("Elevation").length()
	if stated && building != nil && (!placed || at.origin.Dist(building.origin) <= samePoint) {
		values["elevation"] = building.apply(geom.Vec{Z: elevation}).Z
	} else if placed {
		values["elevation"] = at.origin.Z
	}
	return values
}

// activity reads a load or reaction: its values, and where it acts if that is not the whole of its item.
func (m *mapper) activity(e *entity) topology.Attributes {
	values := topology.Attributes{}
	if index, ok := e.get("AppliedLoad").target(); ok {
		if load := m.cached(index, m.putLoad); m.spend(len(load)) {
			maps.Copy(values, load)
		}
	}
	if !e.get("Representation").isSet() {
		return values
	}
	m.tolerant = true
	at := m.placement(e.get("ObjectPlacement"))
	if own, _ := m.traitsOf(e.index); own.actsOn.isSet && !e.get("ObjectPlacement").isSet() {
		at = m.frameAt(own.actsOn.index())
	}
	for kind, items := range m.topologyItems(e) {
		if len(items) != 1 || at == nil {
			continue
		}
		points := m.geometry(items[0].entity, topology.Kind(kind), at.compose(items[0].transform)).shape.Points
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
func (m *mapper) putLoad(e *entity, values topology.Attributes) {
	values["loadClass"] = e.class.name
	putText(values, "loadName", e.get("Name").text())
	m.putMeasures(values, e)
	samples := e.get("Values").list()
	for i := range samples.len() {
		sample := topology.Attributes{}
		m.putMeasures(sample, samples.at(i).entity())
		for key, value := range sample {
			series, started := values[key+"Values"].([]float64)
			if !started {
				series = make([]float64, samples.len())
				values[key+"Values"] = series
			}
			series[i], _ = value.(float64)
		}
	}
	var xs, ys []float64
	for place := range e.get("Locations").members() {
		coordinates := place.list()
		xs, ys = append(xs, coordinates.at(0).lengthOrZero()), append(ys, coordinates.at(1).lengthOrZero())
	}
	if xs != nil {
		values["loadLocationsX"] = xs
	}
	if slices.ContainsFunc(ys, func(y float64) bool { return y != 0 }) {
		values["loadLocationsY"] = ys
	}
}
