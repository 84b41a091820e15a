package lookup

import (
	"context"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

var (
	listObjects = statement("objects")
	listJoints  = statement("joints")
)

// Filter narrows a list. Its zero fields let everything through.
type Filter struct {
	Class string // in any case; its subtypes match too
	Name  string // a part, in any case
	Box   *Box

	With, Without []string // labels, of objects
	Shape         string   // of joints
}

// Box is aligned with the world's axes.
type Box struct{ Min, Max [3]float64 }

// Contains reports whether a point lies in the box or on it.
func (b *Box) Contains(point [3]float64) bool {
	for axis, value := range point {
		if value < b.Min[axis] || value > b.Max[axis] {
			return false
		}
	}
	return true
}

func (f Filter) params(limit int) (graphdb.Params, error) {
	classes, err := withSubtypes(f.Class)
	params := graphdb.Params{"classes": classes, "name": f.Name, "min": nil, "max": nil, "limit": limit}
	if f.Box != nil {
		params["min"] = graphdb.Point(f.Box.Min[0], f.Box.Min[1], f.Box.Min[2])
		params["max"] = graphdb.Point(f.Box.Max[0], f.Box.Max[1], f.Box.Max[2])
	}
	return params, err
}

// Objects returns the first items, by id, whose id is above after.
func (r *Reader) Objects(ctx context.Context, revision store.Revision, filter Filter, after int64, limit int) (objects []Object, err error) {
	params, err := filter.params(limit)
	if err != nil {
		return nil, err
	}
	params["after"], params["with"], params["without"] = after, filter.With, filter.Without
	err = r.stream(ctx, revision, listObjects, params, func(row []any) {
		objects = append(objects, decodeObject(row[0], decodeProperties(row[1])))
	})
	return objects, err
}

// Joints returns the first joints, by the id of the relating element and then their own, that come after that pair.
func (r *Reader) Joints(ctx context.Context, revision store.Revision, filter Filter, afterRelating, afterID int64, limit int) (joints []Joint, err error) {
	params, err := filter.params(limit)
	if err != nil {
		return nil, err
	}
	params["afterRelating"], params["after"], params["shape"] = afterRelating, afterID, filter.Shape
	err = r.stream(ctx, revision, listJoints, params, func(row []any) {
		joints = append(joints, decodeJoint(decodeProperties(row[0]), decodeIdentity(row[1]), decodeIdentity(row[2])))
	})
	return joints, err
}
