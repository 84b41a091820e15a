package mesh

import (
	"encoding/binary"
	"errors"
	"maps"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// format is the first byte of what Encode writes. Stores keep these bytes, so Decode must go on reading every format.
const format = 1

var (
	byteOrder  = binary.LittleEndian
	errDamaged = errors.New("the stored bodies are damaged, or of a later release")
)

// meshHead is followed by three float32 for each point, measured from Origin, and three int32 for each triangle.
type meshHead struct {
	Origin            geom.Vec
	Points, Triangles uint32
}

type pieceRecord struct {
	Owner int64
	Mesh  uint32
	At    geom.Transform
}

// Encode writes pieces by their owners' ids, exactly enough to draw them: the format, the numbers of meshes and of
// pieces, each mesh once, and then the pieces.
func Encode(owned map[int64][]Placed) []byte {
	var meshes []*Mesh
	var pieces []pieceRecord
	numbers := map[*Mesh]uint32{}
	for _, owner := range slices.Sorted(maps.Keys(owned)) {
		for _, p := range owned[owner] {
			if _, known := numbers[p.Mesh]; !known {
				numbers[p.Mesh], meshes = uint32(len(meshes)), append(meshes, p.Mesh)
			}
			pieces = append(pieces, pieceRecord{owner, numbers[p.Mesh], p.At})
		}
	}
	data := []byte{format}
	put := func(value any) { data, _ = binary.Append(data, byteOrder, value) } // fails only for types of no fixed size
	put([]uint32{uint32(len(meshes)), uint32(len(pieces))})
	for _, m := range meshes {
		put(meshHead{m.Points[0], uint32(len(m.Points)), uint32(len(m.Triangles))})
		coordinates, corners := make([]float32, 0, 3*len(m.Points)), make([]int32, 0, 3*len(m.Triangles))
		for _, p := range m.Points {
			p = p.Sub(m.Points[0])
			coordinates = append(coordinates, float32(p.X), float32(p.Y), float32(p.Z))
		}
		for _, t := range m.Triangles {
			corners = append(corners, t[:]...)
		}
		put(coordinates)
		put(corners)
	}
	put(pieces)
	return data
}

// Decode reads what Encode wrote.
func Decode(data []byte) (map[int64][]Placed, error) {
	d := decoder{data: data}
	version, counts := take[byte](&d, 1), take[uint32](&d, 2)
	if d.failed || version[0] != format {
		return nil, errDamaged
	}
	var meshes []*Mesh
	for i := uint32(0); i < counts[0] && !d.failed; i++ {
		meshes = append(meshes, d.mesh())
	}
	owned := map[int64][]Placed{}
	for _, p := range take[pieceRecord](&d, int(counts[1])) {
		if int(p.Mesh) >= len(meshes) {
			return nil, errDamaged
		}
		owned[p.Owner] = append(owned[p.Owner], Placed{meshes[p.Mesh], p.At})
	}
	if d.failed {
		return nil, errDamaged
	}
	return owned, nil
}

type decoder struct {
	data   []byte
	failed bool
}

func take[T any](d *decoder, count int) []T {
	if d.failed = d.failed || count > len(d.data)/binary.Size(*new(T)); d.failed {
		return nil
	}
	values := make([]T, count)
	size, _ := binary.Decode(d.data, byteOrder, values)
	d.data = d.data[size:]
	return values
}

func (d *decoder) mesh() *Mesh {
	m := &Mesh{}
	for _, head := range take[meshHead](d, 1) {
		for xyz := range slices.Chunk(take[float32](d, 3*int(head.Points)), 3) {
			m.add(head.Origin.Add(geom.Vec{X: float64(xyz[0]), Y: float64(xyz[1]), Z: float64(xyz[2])}))
		}
		for corners := range slices.Chunk(take[int32](d, 3*int(head.Triangles)), 3) {
			d.failed = d.failed || slices.Min(corners) < 0 || int(slices.Max(corners)) >= len(m.Points)
			m.Triangles = append(m.Triangles, [3]int32(corners))
		}
	}
	d.failed = d.failed || len(m.Triangles) == 0
	return m
}
