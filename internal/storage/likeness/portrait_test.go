package likeness

import (
	"fmt"
	"testing"

	"github.com/loadpath/loadpath/internal/geom"
)

// row is a project with posts in a row, or walls.
type row struct {
	project, ids, names string
	count               int
	y, height           float64
	walls               bool
}

func (r row) portrait() *portrait {
	p := newPortrait()
	p.projects.add(r.project)
	for i := range r.count {
		p.add(!r.walls, fmt.Sprint(r.ids, i), fmt.Sprint(r.names, i), []geom.Vec{{X: float64(i), Y: r.y}, {X: float64(i), Y: r.y, Z: r.height}})
	}
	return p
}

func TestResembles(t *testing.T) {
	stored := row{"P", "a", "C", 40, 0, 3, false}
	for name, test := range map[string]struct {
		next row
		want bool
	}{
		"only the items' GlobalIds stay":    {row{"Q", "a", "X", 40, 9, 4, false}, true},
		"renewed and renamed":               {row{"Q", "b", "X", 40, 0, 3, false}, true},
		"renewed and moved":                 {row{"Q", "b", "C", 40, 9, 3, false}, true},
		"renewed and grown":                 {row{"Q", "b", "X", 200, 0, 3, false}, true},
		"exported without its frame":        {row{"P", "b", "W", 40, 9, 4, true}, true},
		"another project":                   {row{"Q", "b", "X", 40, 9, 4, false}, false},
		"another that numbers its members":  {row{"Q", "b", "C", 40, 9, 4, false}, false},
		"another from the same template":    {row{"P", "b", "X", 40, 9, 4, false}, false},
		"another with two posts in common":  {row{"Q", "b", "X", 2, 0, 3, false}, false},
		"another that has only walls there": {row{"Q", "b", "C", 40, 0, 3, true}, false},
	} {
		if got := test.next.portrait().resembles(stored.portrait()); got != test.want {
			t.Errorf("%s: got %t", name, got)
		}
	}
}

func TestASketchIsKnownByItsNames(t *testing.T) {
	if !(row{"P", "a", "C", 3, 0, 3, false}).portrait().resembles(row{"Q", "b", "C", 3, 0, 4, false}.portrait()) {
		t.Error("three posts that grew taller are taken for another project")
	}
}

func TestItemsThatAreAllAlikeAreKnownByTheirNumber(t *testing.T) {
	beams := func(ids string, count int) *portrait {
		p := newPortrait()
		for i := range count {
			p.add(false, fmt.Sprint(ids, i), "Beam", nil)
		}
		return p
	}
	if stored := beams("a", 500); !beams("b", 520).resembles(stored) || beams("b", 800).resembles(stored) {
		t.Error("520 such beams must pass for the 500, and 800 must not")
	}
}
