package frame

import (
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
)

// Part is a connected part.
type Part struct {
	Vertices []int32 // its bodies, then its connections, ascending
	Bodies   int
	Supports []int32
	Models   []int32          // the analysis models at the top that it is in
	Free     []rigid.Screw    // the motions as one body that its supports allow; filled by support.Judge
	readings [][]rigid.Motion // see LeftOut
}

// HasLinks is false for a lone member, unless it has links that hold nothing.
func (f *Frame) HasLinks(part *Part) bool { return f.IsLinked(part.Vertices[0]) }

// PartOf returns the part of a vertex. That of a connection that holds no member is empty.
func (f *Frame) PartOf(vertex int32) *Part {
	if f.Reach(vertex).Part == 0 {
		return new(Part)
	}
	return &f.Parts[f.Reach(vertex).Part-1]
}

// IsSupported reports whether links lead from a vertex to a support.
func (f *Frame) IsSupported(vertex int32) bool { return f.Reach(vertex).SupportDistance != lists.None }
