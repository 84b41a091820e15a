package kinematics

import (
	"github.com/loadpath/loadpath/internal/analysis/kinematics/ldl"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
)

const (
	// greatestSkew bounds the error of direction that slack may explain, or a very short member would hold nothing.
	greatestSkew = 0.02
	// leastSkew keeps the weight of a free row above the rounding of arithmetic.
	leastSkew = 1e-5
)

// reading says what to make of the rows that are free.
type reading uint8

const (
	withSlack reading = iota // they count against the held ones
	heldOnly                 // they are left out
	barsStill                // as withSlack, but bars hold their ends in place
)

// lever returns the length by which a turn weighs as a slide.
func (s *solver) lever(length float64) float64 { return max(length, s.Slack/greatestSkew, 1e-3) }

func (s *solver) rowsWithSlack(edge int32, rows []ldl.Row) []ldl.Row {
	return s.rows(edge, withSlack, rows)
}

func (s *solver) heldRows(edge int32, rows []ldl.Row) []ldl.Row { return s.rows(edge, heldOnly, rows) }

// rows appends the relative motion along each freedom of an edge.
func (s *solver) rows(edge int32, how reading, rows []ldl.Row) []ldl.Row {
	t, atB, freedoms := s.asTie(edge, how)
	lever := s.lever(t.Length)
	skew := max(s.Slack/lever, leastSkew)
	axes := [...]geom.Vec{t.Axes.X, t.Axes.Y, t.Axes.Z}
	for i := range freedoms {
		weight := 1.0
		if !t.Held.Has(i) {
			if how == heldOnly {
				continue
			}
			weight = -skew * skew
		}
		along := rigid.Motion{Slide: axes[i%3]}
		if i >= 3 {
			along = rigid.Motion{Turn: axes[i%3].Scale(lever)}
		}
		rows = append(rows, ldl.Row{
			Weight: weight, A: s.row(s.edges[edge][0], along, t.At), B: s.row(s.edges[edge][1], along.Scale(-1), atB),
		})
	}
	return rows
}

// asTie returns an edge with its point on its second body, and how many of the six freedoms it has rows for.
func (s *solver) asTie(edge int32, how reading) (t Tie, atB geom.Vec, freedoms int) {
	if int(edge) < len(s.Ties) {
		return s.Ties[edge], s.Ties[edge].At, 6
	}
	bar := &s.Bars[int(edge)-len(s.Ties)]
	t = Tie{At: bar.From, Axes: geom.WorldAxes(), Held: Slides, Length: bar.From.Dist(bar.To)}
	// A bar with no length has no direction, and what is unknown is held.
	if how != barsStill && t.Length > s.Slack {
		t.Axes, t.Held = geom.AxesAlong(bar.To.Sub(bar.From).Unit()), 1
	}
	return t, bar.To, 3
}

// row returns what each unknown of a cluster adds to its motion along a freedom at a point.
func (s *solver) row(index int32, along rigid.Motion, at geom.Vec) [6]float64 {
	if index == Ground {
		return [6]float64{}
	}
	c := &s.clusters[index]
	turn := along.Turn.Add(at.Sub(c.center).Cross(along.Slide))
	return c.unknowns(rigid.Motion{Slide: along.Slide, Turn: turn.Scale(1 / c.size)})
}

// sides returns a row's entries for one cluster of its edge, and for the other.
func (s *solver) sides(edge, cluster int32, row *ldl.Row) (own, other *[6]float64) {
	if s.edges[edge][0] == cluster {
		return &row.A, &row.B
	}
	return &row.B, &row.A
}

// addGrip adds the form that an edge puts on one of its clusters while the other stays still.
func (s *solver) addGrip(grip *block, edge, cluster int32, how reading) {
	var buffer [6]ldl.Row
	rows, size := s.rows(edge, how, buffer[:0]), len(s.clusters[cluster].basis)
	for i := range rows {
		own, _ := s.sides(edge, cluster, &rows[i])
		grip.addProduct(own[:size], own[:size], rows[i].Weight)
	}
}
