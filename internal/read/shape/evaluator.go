package shape

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
)

// Evaluator reads the geometry of one file, and keeps what many shapes have in common. It serves one goroutine.
type Evaluator struct {
	*decode.Reader
	Chords     Chords
	World      *Frame
	climbing   *Frame // stands in frames for a placement that is being resolved
	frames     map[int]*Frame
	culprits   map[int]decode.Culprit // for the placements whose frames are nil
	directions map[int]geom.Vec
	grids      map[int]int // for an axis, its grid
	vertices   []recentVertex
	pointSlab  decode.Slab[geom.Vec]
}

// NewEvaluator starts on a reader's file. Give it the file's grids before it resolves a placement.
func NewEvaluator(r *decode.Reader) *Evaluator {
	return &Evaluator{
		Reader: r, Chords: Chords{Angle: 2 * math.Pi / 180, Stray: 1e-4},
		World: &Frame{Transform: geom.Identity()}, climbing: &Frame{}, frames: map[int]*Frame{},
		culprits:   map[int]decode.Culprit{},
		directions: map[int]geom.Vec{}, grids: map[int]int{}, vertices: make([]recentVertex, min(r.File.Len()+1, recentVertices)),
	}
}
