package frame

import (
	"math"

	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// LeftOut returns the motions that the analysis of a part leaves out: none in 3D, and three in a 2D model. Where the
// model does not give its plane there are several readings, and a part passes if it does in one.
func (f *Frame) LeftOut(part *Part) [][]rigid.Motion {
	if part.readings != nil {
		return part.readings
	}
	for _, m := range part.Models {
		model := &f.AnalysisModels[m]
		inPlane := model.PredefinedType == "IN_PLANE_LOADING_2D"
		if !inPlane && model.PredefinedType != "OUT_PLANE_LOADING_2D" {
			part.readings = nil
			break
		}
		for _, normal := range f.normals(model, part) {
			u := rigid.UnitMotions(geom.AxesAlong(normal))
			if inPlane {
				part.readings = append(part.readings, []rigid.Motion{u[0], u[4], u[5]})
			} else {
				part.readings = append(part.readings, []rigid.Motion{u[1], u[2], u[3]})
			}
		}
	}
	if part.readings == nil {
		part.readings = [][]rigid.Motion{nil}
	}
	return part.readings
}

// normals returns that of a 2D model's plane, or else those of the planes of its placement that the part lies in.
func (f *Frame) normals(model *topology.AnalysisModel, part *Part) []geom.Vec {
	if model.Plane != nil {
		return []geom.Vec{model.Plane.Z}
	}
	axes := model.Placement
	all := []geom.Vec{axes.Y, axes.Z, axes.X}
	var fitting []geom.Vec
	for _, normal := range all {
		if f.extent(part, normal) < f.Touch {
			fitting = append(fitting, normal)
		}
	}
	if fitting == nil {
		return all
	}
	return fitting
}

func (f *Frame) extent(part *Part, direction geom.Vec) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, v := range part.Vertices {
		shape, _ := f.Shape(v)
		for _, p := range shape.Points {
			low, high = min(low, p.Dot(direction)), max(high, p.Dot(direction))
		}
	}
	return high - low
}
