package scene

import (
	"cmp"
	"slices"

	"github.com/klauspost/compress/zstd"

	"github.com/loadpath/loadpath/internal/geom"
	solids "github.com/loadpath/loadpath/internal/geom/mesh"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

// maxTriangles is about what a browser turns smoothly on a laptop's graphics.
const maxTriangles = 500_000

type contact struct {
	from, to int64
	gap      float64
	rests    bool
	location geom.Vec
}

// gap is what a finding's elements miss.
type gap struct {
	Rule    string        `json:"rule"`
	Item    int64         `json:"item"` // the finding's first
	Nearest int64         `json:"nearest"`
	Ends    [2][3]float64 `json:"ends"`
}

func decodeContact(row []any) *contact {
	return &contact{integer(row[0]), integer(row[1]), number(row[2]), graphdb.As[bool](row[3]), decodePoints(row[4:])[0]}
}

func decodeGap(row []any) gap {
	g := gap{Rule: text(row[0]), Item: integer(row[1]), Nearest: integer(row[2])}
	for i, p := range decodePoints(row[3]) {
		g.Ends[i] = [3]float64{p.X, p.Y, p.Z}
	}
	return g
}

// decodeSolids takes the compressed chunks by their numbers.
func decodeSolids(chunks map[int64][]byte) (map[int64][]solids.Placed, error) {
	decoder, err := zstd.NewReader(nil, zstd.WithDecoderConcurrency(1))
	if err != nil {
		return nil, err
	}
	defer decoder.Close()
	var plain []byte
	for number := range int64(len(chunks)) {
		if plain, err = decoder.DecodeAll(chunks[number], plain); err != nil {
			return nil, err
		}
	}
	return solids.Decode(plain)
}

// addBodies gives elements their solids, in place of their axes.
func (s *scene) addBodies(bodies map[int64][]solids.Placed) {
	s.boxed = simplify(bodies, maxTriangles)
	creases := map[*solids.Mesh][][2]int32{}
	for _, it := range s.items {
		if bodies[it.id] == nil {
			continue
		}
		if it.mesh = (mesh{}); it.kind == element {
			it.kind = solid
		}
		for _, p := range bodies[it.id] {
			if _, known := creases[p.Mesh]; !known {
				creases[p.Mesh] = p.Mesh.Creases()
			}
			it.mesh.addSolid(p, creases[p.Mesh])
		}
	}
}

func (m *mesh) addSolid(p solids.Placed, edges [][2]int32) {
	first := count(m.points)
	for _, point := range p.Mesh.Points {
		m.add(p.At.Apply(point))
	}
	for _, t := range p.Mesh.Triangles {
		m.triangles = append(m.triangles, first+uint32(t[0]), first+uint32(t[1]), first+uint32(t[2]))
	}
	for _, e := range edges {
		m.segments = append(m.segments, first+uint32(e[0]), first+uint32(e[1]))
	}
}

// simplify replaces bodies by boxes until they have no more triangles than the limit, starting with those that have
// most for their size, such as bolts. It returns how many it replaced.
func simplify(bodies map[int64][]solids.Placed, limit int) (boxed int) {
	type candidate struct {
		id        int64
		triangles int
		box       solids.Placed
		density   float64
	}
	var candidates []candidate
	total := 0
	for id, pieces := range bodies {
		c := candidate{id: id}
		for _, p := range pieces {
			c.triangles += len(p.Mesh.Triangles)
		}
		total, candidates = total+c.triangles, append(candidates, c)
	}
	if total <= limit {
		return 0
	}
	for i := range candidates {
		c := &candidates[i]
		c.box = boxAround(bodies[c.id])
		c.density = float64(c.triangles) / c.box.At.Axes.Apply(geom.Vec{X: 1, Y: 1, Z: 1}).Len()
	}
	slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Or(cmp.Compare(b.density, a.density), cmp.Compare(a.id, b.id)) })
	for _, c := range candidates {
		if saved := c.triangles - len(c.box.Mesh.Triangles); total > limit && saved > 0 {
			bodies[c.id], total, boxed = []solids.Placed{c.box}, total-saved, boxed+1
		}
	}
	return boxed
}

// boxAround returns a box around pieces, which is turned as the first of them is.
func boxAround(pieces []solids.Placed) solids.Placed {
	own := pieces[0].At
	x, z := own.Axes.X.Unit(), own.Axes.X.Cross(own.Axes.Y).Unit()
	own.Axes = geom.Axes{X: x, Y: z.Cross(x), Z: z}
	local := make([]solids.Placed, len(pieces))
	for i, p := range pieces {
		local[i] = solids.Placed{Mesh: p.Mesh, At: own.Inverse().Compose(p.At)}
	}
	box := solids.Block(solids.NewGroup(local).Box)
	box.At = own.Compose(box.At)
	return box
}
