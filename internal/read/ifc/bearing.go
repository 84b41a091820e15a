package ifc

import (
	"slices"

	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/topology"
)

// speck, in metres across, is the size under which a body is a marker and no structure.
const speck = 0.02

var (
	// finishes are the wholes whose parts bear no load, and finishTypes the predefined types of such parts.
	finishes    = []string{"IfcCurtainWall", "IfcStair", "IfcStairFlight", "IfcRailing", "IfcDoor", "IfcWindow"}
	finishTypes = []any{"MULLION", "STRINGER", "CURTAIN_PANEL", "PARTITIONING", "MOVABLE", "PLUMBINGWALL", "PAVING", "SIDEWALK", "WEARING"}

	bearingKeys = []string{
		"Pset_BeamCommon.LoadBearing", "Pset_ColumnCommon.LoadBearing", "Pset_MemberCommon.LoadBearing", "Pset_SlabCommon.LoadBearing",
		"Pset_WallCommon.LoadBearing", "Pset_PlateCommon.LoadBearing", "Pset_FootingCommon.LoadBearing", "Pset_PileCommon.LoadBearing",
		"Pset_BuildingElementProxyCommon.LoadBearing", "Pset_RoofCommon.LoadBearing",
	}
)

// markBearing settles which bodies are load-bearing, and which slabs are foundations.
func (m *mapper) markBearing() {
	ofFinish, believed := m.partsOfFinishes(), m.marksAreMeant()
	for slot, index := range m.instances[decode.RoleElement] {
		element := &m.model.Elements[slot]
		body := element.Body
		if body == nil {
			continue
		}
		kind := valueOf(element.Description, "predefinedType")
		if kind == "BASESLAB" {
			body.Role = topology.Foundation
		}
		if bearing, marked := valueOf(element.Description, bearingKeys...).(bool); marked && believed {
			body.Bearing = bearing
		} else if slices.Contains(finishTypes, kind) {
			body.Bearing = false
		}
		isSpeck := body.Solid != nil && body.Solid.Box.Min.Dist(body.Solid.Box.Max) < speck
		body.Bearing = body.Bearing && !ofFinish.Has(int(index)) && !isSpeck
	}
}

// marksAreMeant is false where an exporter has written its default on everything, as Tekla does.
func (m *mapper) marksAreMeant() bool {
	beams := 0
	for i := range m.model.Elements {
		if element := &m.model.Elements[i]; element.Body != nil {
			isBeam, mark := element.Body.Role == topology.Beam, valueOf(element.Description, bearingKeys...)
			if mark == true || mark == nil && (isBeam || element.Body.Role == topology.Column) {
				return true
			}
			if isBeam {
				beams++
			}
		}
	}
	if beams > 1 {
		m.Note("every beam and column is marked as not load-bearing, and nothing otherwise; the marks were taken for the exporter's default")
	}
	return beams <= 1
}

func (m *mapper) partsOfFinishes() decode.Bitset {
	parts := decode.NewBitset(m.File.Len())
	var wholes []int
	for whole := range m.parts {
		if slices.ContainsFunc(finishes, m.ClassAt(whole).Is) {
			wholes = append(wholes, whole)
		}
	}
	for i := 0; i < len(wholes); i++ {
		for _, part := range m.parts[wholes[i]] {
			if !parts.Has(part) {
				parts.Set(part)
				wholes = append(wholes, part)
			}
		}
	}
	return parts
}

// valueOf returns the value that a description gives last under any of the keys, or nil.
func valueOf(description topology.Description, keys ...string) any {
	for _, attributes := range slices.Backward(description) {
		for _, key := range keys {
			if value, ok := attributes[key]; ok {
				return value
			}
		}
	}
	return nil
}
