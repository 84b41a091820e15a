package scene

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

const alignment = 8

type header struct {
	Names      []string         `json:"names"`
	GlobalIDs  []string         `json:"globalIds"`
	Classes    []string         `json:"classes"`
	Conditions []condition      `json:"conditions"` // the first is no condition
	Joints     []*joint         `json:"joints"`
	Wholes     [][2]int64       `json:"wholes"` // the ids of a part and of its varying member
	Storeys    []storey         `json:"storeys"`
	Gaps       []gap            `json:"gaps"`
	Boxed      int              `json:"boxed"`
	Arrays     map[string]array `json:"arrays"`
}

type array struct {
	Type   string `json:"type"`
	Offset int    `json:"offset"` // in bytes, from the end of the header
	Length int    `json:"length"`
}

type encoder struct {
	header     header
	arrays     []byte
	conditions table[condition]
}

func (s *scene) encode() ([]byte, error) {
	e := encoder{header: header{
		Names: column(s.items, func(it *item) string { return it.name }), GlobalIDs: column(s.items, func(it *item) string { return it.globalID }),
		Joints: []*joint{}, Wholes: s.wholes, Storeys: s.storeys, Gaps: s.gaps, Boxed: s.boxed, Arrays: map[string]array{},
	}}
	e.conditions.index(condition{})
	e.items(s.items)
	e.meshes(s.items)
	e.links(s)
	e.contacts(s)
	e.header.Conditions = e.conditions.values

	head, err := json.Marshal(e.header)
	if err != nil {
		return nil, fmt.Errorf("encode the scene: %w", err)
	}
	const lengthSize = 4
	head = append(head, bytes.Repeat([]byte{' '}, padding(lengthSize+len(head)))...)
	return slices.Concat(binary.LittleEndian.AppendUint32(nil, count(head)), head, e.arrays), nil
}

func (e *encoder) items(items []*item) {
	classes := table[string]{values: []string{}}
	put(e, "id", column(items, func(it *item) float64 { return float64(it.id) }))
	put(e, "kind", column(items, func(it *item) uint8 { return uint8(it.kind) }))
	put(e, "class", column(items, func(it *item) uint32 { return classes.index(it.class) }))
	put(e, "part", column(items, func(it *item) float64 { return float64(it.part) }))
	put(e, "supportDistance", column(items, func(it *item) float64 { return float64(it.supportDistance) }))
	put(e, "level", column(items, func(it *item) float64 { return it.level }))
	put(e, "condition", column(items, func(it *item) uint32 { return e.conditions.index(it.condition) }))
	e.header.Classes = classes.values
	for _, it := range items {
		if it.joint != nil {
			e.header.Joints = append(e.header.Joints, it.joint)
		}
	}
}

// meshes keeps world coordinates whole, and leaves it to the viewer to choose an origin near what it shows.
func (e *encoder) meshes(items []*item) {
	var points []float64
	var segments, triangles []uint32
	firstPoint := make([]uint32, len(items)+1)
	for i, it := range items {
		m, first := it.mesh, firstPoint[i]
		firstPoint[i+1] = first + count(m.points)
		for _, p := range m.points {
			points = append(points, p.X, p.Y, p.Z)
		}
		for _, point := range m.segments {
			segments = append(segments, first+point)
		}
		for _, point := range m.triangles {
			triangles = append(triangles, first+point)
		}
	}
	put(e, "firstPoint", firstPoint)
	put(e, "points", points)
	put(e, "segments", segments)
	put(e, "triangles", triangles)
}

func (s *scene) indexOf(id int64) uint32 {
	i, _ := slices.BinarySearchFunc(s.items, id, func(it *item, id int64) int { return cmp.Compare(it.id, id) })
	return count(s.items[:i])
}

func (e *encoder) contacts(s *scene) {
	put(e, "groundVia", column(s.items, func(it *item) float64 { return float64(it.groundVia) }))
	put(e, "contactFrom", column(s.contacts, func(c *contact) uint32 { return s.indexOf(c.from) }))
	put(e, "contactTo", column(s.contacts, func(c *contact) uint32 { return s.indexOf(c.to) }))
	put(e, "contactGap", column(s.contacts, func(c *contact) float32 { return float32(c.gap) }))
	rests, locations := make([]uint8, len(s.contacts)), make([]float64, 0, 3*len(s.contacts))
	for i, c := range s.contacts {
		if locations = append(locations, c.location.X, c.location.Y, c.location.Z); c.rests {
			rests[i] = 1
		}
	}
	put(e, "contactRests", rests)
	put(e, "contactLocation", locations)
}

func (e *encoder) links(s *scene) {
	put(e, "linkId", column(s.links, func(l *link) float64 { return float64(l.id) }))
	put(e, "linkMember", column(s.links, func(l *link) uint32 { return s.indexOf(l.member) }))
	put(e, "linkConnection", column(s.links, func(l *link) uint32 { return s.indexOf(l.connection) }))
	put(e, "linkAt", column(s.links, func(l *link) uint8 { return l.at }))
	put(e, "linkRelease", column(s.links, func(l *link) uint32 {
		if l.release == nil {
			return 0
		}
		return e.conditions.index(*l.release)
	}))
	eccentricities := make([]float32, 0, 3*len(s.links))
	for _, l := range s.links {
		eccentricities = append(eccentricities, float32(l.eccentricity.X), float32(l.eccentricity.Y), float32(l.eccentricity.Z))
	}
	put(e, "linkEccentricity", eccentricities)
}

func put[T uint8 | uint32 | float32 | float64](e *encoder, name string, values []T) {
	e.header.Arrays[name] = array{strings.TrimPrefix(fmt.Sprintf("%T", values), "[]"), len(e.arrays), len(values)}
	e.arrays, _ = binary.Append(e.arrays, binary.LittleEndian, values) // fails only for types of no fixed size
	e.arrays = append(e.arrays, make([]byte, padding(len(e.arrays)))...)
}

func padding(size int) int { return (alignment - size%alignment) % alignment }

func column[Row, T any](rows []Row, field func(Row) T) []T {
	values := make([]T, len(rows))
	for i, row := range rows {
		values[i] = field(row)
	}
	return values
}

// table numbers the few values that many rows share.
type table[T comparable] struct {
	values  []T
	indexes map[T]uint32
}

func (t *table[T]) index(value T) uint32 {
	index, known := t.indexes[value]
	if !known {
		if t.indexes == nil {
			t.indexes = map[T]uint32{}
		}
		index = count(t.values)
		t.values, t.indexes[value] = append(t.values, value), index
	}
	return index
}
