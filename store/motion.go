package store

import (
	"math"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

// Motion is a way in which a finding's items move without strain. It has a direction, and no size.
type Motion struct {
	// Shape has six numbers for each of the first items: its displacement d at the finding's location, then its rotation
	// vector w. A point p of the item moves by d + w × (p - location).
	Shape []float64 `json:"shape" nullable:"false"`
	// WholePart says that Shape has one entry, by which the whole connected part of the first item moves.
	WholePart bool `json:"wholePart,omitempty"`
	// Links and Supports are the ids of those whose releases allow the motion.
	Links    []int64 `json:"links,omitempty"`
	Supports []int64 `json:"supports,omitempty"`
}

var errMotion = graphdb.Errorf(ErrInvalid, "column `motion`: its `shape` must be six numbers for each of the first items")

// decodeMotion gives nil where there is no shape, as in the facts of an earlier release.
func decodeMotion(value any, items int) (*Motion, error) {
	fields, isMap := value.(map[string]any)
	if value == nil || isMap && fields["shape"] == nil {
		return nil, nil
	}
	m := &Motion{WholePart: fields["wholePart"] == true, Links: graphdb.AsList[int64](fields["links"]), Supports: graphdb.AsList[int64](fields["supports"])}
	for _, number := range graphdb.As[[]any](fields["shape"]) {
		x, isFloat := number.(float64)
		if whole, isWhole := number.(int64); isWhole {
			x = float64(whole)
		} else if !isFloat || math.IsNaN(x) || math.IsInf(x, 0) {
			return nil, errMotion
		}
		m.Shape = append(m.Shape, x)
	}
	if len(m.Shape) == 0 || len(m.Shape)%6 != 0 || len(m.Shape) > 6*items {
		return nil, errMotion
	}
	return m, nil
}
