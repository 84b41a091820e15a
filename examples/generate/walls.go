package main

import (
	"math"

	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

var (
	outerWall = ifctest.WallStyle{Layers: []ifctest.Layer{
		{Material: "Facing brick", Thickness: 0.1, Priority: 60},
		{Material: "Mineral wool", Thickness: 0.1, Priority: 40},
		{Material: "Concrete block", Thickness: 0.14, Priority: 90},
		{Material: "Plaster", Thickness: 0.015, Priority: 10},
	}}
	innerWall = ifctest.WallStyle{Layers: []ifctest.Layer{
		{Material: "Plaster", Thickness: 0.015, Priority: 10},
		{Material: "Sand-lime brick", Thickness: 0.115, Priority: 70},
		{Material: "Plaster", Thickness: 0.015, Priority: 10},
	}}
)

func (h *house) walls() {
	const start, end, path = ifctest.AtStart, ifctest.AtEnd, ifctest.AtPath
	south := h.StyledWall("South wall", outerWall, 0, 0, 8, 0)
	garden := h.StyledWall("Garden wall", outerWall, 8, 0, 12, 0)
	east := h.StyledWall("East wall", outerWall, 12, 0, 12, 8)
	north := h.StyledWall("North wall", outerWall, 12, 8, 0, 8)
	west := h.StyledWall("West wall", outerWall, 0, 8, 0, 0)
	spine := h.StyledWall("Spine wall", innerWall, 0, 4, 12, 4)
	hall := h.StyledWall("Hall wall", innerWall, 4, 0, 4, 8)
	kitchen := h.StyledWall("Kitchen wall", innerWall, 8, 4, 8, 8)
	stair := h.CurvedWall("Stair wall", innerWall, 0, 8, 2.7, -math.Pi/2, 0)
	outer, inner := []ifctest.Ref{south, garden, east, north, west}, []ifctest.Ref{spine, hall, kitchen, stair}
	h.Contain(h.storeys[0], append(outer, inner...)...)
	h.Properties("Pset_WallCommon", map[string]ifctest.Raw{"IsExternal": "IFCBOOLEAN(.T.)", "FireRating": "IFCLABEL('REI 90')"}, outer...)
	h.Properties("Pset_WallCommon", map[string]ifctest.Raw{"IsExternal": "IFCBOOLEAN(.F.)", "FireRating": "IFCLABEL('EI 30')"}, inner...)

	h.Joint("South-garden", south, end, garden, start)
	h.Joint("South-east corner", garden, end, east, start)
	h.Joint("North-east corner", east, end, north, start)
	h.Joint("North-west corner", north, end, west, start)
	h.Joint("South-west corner", west, end, south, start)
	h.Joint("Spine-west", spine, start, west, path)
	spineEast := h.Joint("Spine-east", spine, end, east, path)
	hallSouth := h.Joint("Hall-south", hall, start, south, path)
	h.Joint("Hall-north", hall, end, north, path)
	h.Joint("Hall-spine", hall, path, spine, path)
	h.Joint("Kitchen-spine", spine, path, kitchen, start)
	kitchenNorth := h.Joint("Kitchen-north", north, path, kitchen, end)
	h.Joint("Stair-west", stair, start, west, path)
	h.Joint("Stair-north", stair, end, north, path)

	// The spine wall is bonded through the east wall's blockwork.
	spineEast.Set(8, ifctest.List{10, 95, 10})

	if h.faulty {
		h.Remove(kitchenNorth)
		hallSouth.Set(10, start).Set(11, path)
	}
}
