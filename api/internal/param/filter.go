package param

import (
	"math"

	"github.com/danielgtaylor/huma/v2"

	"github.com/loadpath/loadpath/internal/answer/lookup"
	"github.com/loadpath/loadpath/store"
)

// Within is a box in the world.
type Within struct {
	Corners []float64 `query:"box" minItems:"6" maxItems:"6" doc:"Two opposite corners x,y,z,x,y,z in metres. Keeps what lies in the box, or whose bounding box meets it."`
}

// Resolve refuses the NaN and Inf that pass for numbers in Go.
func (w *Within) Resolve(huma.Context) []error {
	for _, value := range w.Corners {
		if math.IsNaN(value) || math.IsInf(value, 0) {
			return []error{&huma.ErrorDetail{Location: "query.box", Message: "expected finite numbers"}}
		}
	}
	return nil
}

// Box returns the box with what touches it in that revision, or nil if none was given.
func (w *Within) Box(revision store.Revision) *lookup.Box {
	if len(w.Corners) == 0 {
		return nil
	}
	var box lookup.Box
	for axis := range box.Min {
		a, b := w.Corners[axis], w.Corners[axis+3]
		box.Min[axis], box.Max[axis] = min(a, b)-revision.Tolerances.Touch, max(a, b)+revision.Tolerances.Touch
	}
	return &box
}

// List asks for a filtered page of a revision's items or joints.
type List struct {
	Revision
	Page
	Within
	Class    string `query:"class" maxLength:"256" doc:"The IFC class, in any case, with its subtypes."`
	NamePart string `query:"name" maxLength:"1024" doc:"A part of the name, in any case."`
}

// Filter returns the filter, for items with all of these labels.
func (l *List) Filter(revision store.Revision, labels ...string) lookup.Filter {
	return lookup.Filter{Class: l.Class, Name: l.NamePart, Box: l.Box(revision), With: labels}
}
