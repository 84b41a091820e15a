package ldl

import (
	"runtime"
	"slices"
	"sync"

	"github.com/loadpath/loadpath/internal/analysis/lists"
)

// leastParallelWork is the work from which a subtree, or a share of a front, is worth a goroutine.
const leastParallelWork = 5e6

// layout says where the blocks of a front lie among its rows: first its own, then its boundary.
type layout struct {
	*front
	starts []int
}

func (p *Plan) layoutOf(f *front) layout {
	starts := make([]int, 1, int(f.end-f.first)+len(f.boundary)+1)
	for position := f.first; position < f.end; position++ {
		starts = append(starts, starts[len(starts)-1]+p.sizeAt(position))
	}
	for _, position := range f.boundary {
		starts = append(starts, starts[len(starts)-1]+p.sizeAt(position))
	}
	return layout{f, starts}
}

func (l layout) size() int { return l.starts[len(l.starts)-1] }
func (l layout) own() int  { return l.starts[l.end-l.first] }

// span returns the first row and the number of rows of the block at a position.
func (l layout) span(position int32) (start, size int) {
	if position == lists.None {
		return 0, 0
	}
	i := int(position - l.first)
	if position >= l.end {
		i, _ = slices.BinarySearch(l.boundary, position)
		i += int(l.end - l.first)
	}
	return l.starts[i], l.starts[i+1] - l.starts[i]
}

// sweep is one pass over the fronts, from the leaves up.
type sweep struct {
	*Plan
	rows      Rows
	shift     float64 // taken off each diagonal entry, for each edge that it is in
	eliminate func(front int32, l layout, d *dense)
	idle      chan struct{} // holds a token for each core that is free
}

func (s *sweep) run(roots []int32) {
	s.idle = make(chan struct{}, runtime.GOMAXPROCS(0))
	for range cap(s.idle) - 1 {
		s.idle <- struct{}{}
	}
	w := new(workspace)
	for _, root := range roots {
		s.reduce(root, w)
	}
}

// reduce eliminates a front's subtree. What is left for its boundary is in the last rows.
func (s *sweep) reduce(index int32, w *workspace) *dense {
	f := &s.fronts[index]
	reduced := s.reduceLarge(f.children, w)
	l := s.layoutOf(f)
	t := w.newTriangle(l.size())
	for _, e := range s.edgesOf.Of(index) {
		s.addEdge(t, l, s.edges[e], s.rows(e, w.buffer[:0]))
	}
	for i, child := range f.children {
		if reduced[i] == nil {
			reduced[i] = s.reduce(child, w)
		}
		w.places = w.places[:0]
		for _, position := range s.fronts[child].boundary {
			start, size := l.span(position)
			for k := range size {
				w.places = append(w.places, start+k)
			}
		}
		addRest(t, w.places, reduced[i])
		w.release(reduced[i].triangle)
		reduced[i] = nil
	}
	d := newDense(t, l.size(), l.own(), w)
	s.eliminate(index, l, d)
	return d
}

// reduceLarge reduces the large children side by side, before their parent takes its memory.
func (s *sweep) reduceLarge(children []int32, w *workspace) []*dense {
	reduced := make([]*dense, len(children))
	var large []int
	for i, child := range children {
		if s.fronts[child].work >= leastParallelWork {
			large = append(large, i)
		}
	}
	if len(large) == 0 {
		return reduced
	}
	var running sync.WaitGroup
	for _, i := range large[1:] {
		select {
		case token := <-s.idle:
			running.Go(func() { reduced[i] = s.reduce(children[i], new(workspace)); s.idle <- token })
		default:
			reduced[i] = s.reduce(children[i], w)
		}
	}
	reduced[large[0]] = s.reduce(children[large[0]], w)
	running.Wait()
	return reduced
}

func (s *sweep) addEdge(t triangle, l layout, edge Edge, rows []Row) {
	a, sizeA := l.span(s.positionOf(edge[0]))
	b, sizeB := l.span(s.positionOf(edge[1]))
	for r := range rows {
		row := &rows[r]
		early, late, first, second := row.A[:sizeA], row.B[:sizeB], a, b
		if b < a {
			early, late, first, second = late, early, b, a
		}
		for i, v := range early {
			if v != 0 {
				addScaled(t.row(first + i)[first:], early[:i+1], row.Weight*v)
			}
		}
		for i, v := range late {
			if v != 0 {
				target := t.row(second + i)
				addScaled(target[second:], late[:i+1], row.Weight*v)
				addScaled(target[first:], early, row.Weight*v)
			}
		}
	}
	for i := range sizeA {
		t.row(a + i)[a+i] -= s.shift
	}
	for i := range sizeB {
		t.row(b + i)[b+i] -= s.shift
	}
}

func addScaled(to, values []float64, factor float64) {
	to = to[:len(values)]
	for i, v := range values {
		to[i] += factor * v
	}
}

// addRest adds what a child leaves to the places of its boundary in its parent.
func addRest(t triangle, places []int, child *dense) {
	own := len(child.unknowns)
	for i, place := range places {
		target := t.row(place)
		for j, v := range child.row(own + i)[own:] {
			target[places[j]] += v
		}
	}
}
