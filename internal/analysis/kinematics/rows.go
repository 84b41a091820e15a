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
	barsStill                // as withSlack, but a bar holds its ends in place
)

// lever returns the length by which a turn weighs as a slide.
func (s *solver) lever(length float64) float64 { return max(length, s.Slack/greatestSkew, 1e-3) }

func (s *solver) rowsWithSlack(edge int32, rows []ldl.Row) []ldl.Row {
	return s.rows(edge, withSlack, rows)
}

func (s *solver) heldRows(edge int32, rows []ldl.Row) []ldl.Row { return s.rows(edge, heldOnly, rows) }

// rows appends the relative motion along each freedom of an edge.
func (s *solver) rows(edge int32, how reading, rows []ldl.Row) []ldl.Row {
	if int(edge) < len(s.Ties) {
		t := &s.Ties[edge]
		return s.tieRows(edge, t, t.At, how, rows)
	}
	bar := &s.Bars[int(edge)-len(s.Ties)]
	if how == barsStill {
		return s.tieRows(edge, &Tie{At: bar.From, Axes: geom.WorldAxes(), Held: Slides}, bar.To, heldOnly, rows)
	}
	return s.barRows(edge, bar, how, rows)
}

func (s *solver) tieRows(edge int32, t *Tie, atB geom.Vec, how reading, rows []ldl.Row) []ldl.Row {
	lever := s.lever(t.Length)
	axes := [...]geom.Vec{t.Axes.X, t.Axes.Y, t.Axes.Z}
	for i := range 6 {
		weight := 1.0
		if !t.Held.Has(i) {
			if how == heldOnly {
				continue
			}
			weight = s.freeWeight(lever)
		}
		along := rigid.Motion{Slide: axes[i%3]}
		if i >= 3 {
			along = rigid.Motion{Turn: axes[i%3].Scale(lever)}
		}
		rows = append(rows, ldl.Row{Weight: weight})
		row := &rows[len(rows)-1]
		s.fill(&row.A, s.edges[edge][0], along, t.At)
		s.fill(&row.B, s.edges[edge][1], along.Scale(-1), atB)
	}
	return rows
}

// barRows are a bar's stretch, and how each end turns against it: an end that is misplaced stretches it by that much.
func (s *solver) barRows(edge int32, bar *Bar, how reading, rows []ldl.Row) []ldl.Row {
	add := func(weight float64, slide, turnA, turnB geom.Vec) {
		rows = append(rows, ldl.Row{Weight: weight})
		row := &rows[len(rows)-1]
		s.fill(&row.A, s.edges[edge][0], rigid.Motion{Slide: slide, Turn: turnA}, bar.From)
		s.fill(&row.B, s.edges[edge][1], rigid.Motion{Slide: slide.Scale(-1), Turn: turnB}, bar.To)
	}
	run := bar.To.Sub(bar.From)
	axes := geom.AxesAlong(run.Unit())
	add(1, axes.X, geom.Vec{}, geom.Vec{})
	if how == withSlack {
		weight := s.freeWeight(s.lever(run.Len())) / 2
		for _, across := range [...]geom.Vec{axes.Y, axes.Z} {
			add(weight, across, run.Cross(across), geom.Vec{})
			add(weight, across, geom.Vec{}, run.Cross(across))
		}
	}
	return rows
}

func (s *solver) freeWeight(lever float64) float64 {
	skew := max(s.Slack/lever, leastSkew)
	return -skew * skew
}

// fill sets one side of a row to what each unknown of a cluster adds to its motion along a freedom at a point.
func (s *solver) fill(side *[6]float64, index int32, along rigid.Motion, at geom.Vec) {
	if index == Ground {
		return
	}
	c := &s.clusters[index]
	turn := along.Turn.Add(at.Sub(c.center).Cross(along.Slide))
	*side = c.unknowns(rigid.Motion{Slide: along.Slide, Turn: turn.Scale(1 / c.size)})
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

// strain returns the sum of an edge's held squares, and what its slack allows, for given unknowns of its two clusters.
func (s *solver) strain(edge int32, a, b *[6]float64) (strain, slack float64) {
	var buffer [6]ldl.Row
	for _, row := range s.rowsWithSlack(edge, buffer[:0]) {
		motion := 0.0
		for i := range a {
			motion += row.A[i]*a[i] + row.B[i]*b[i]
		}
		strain, slack = strain+max(row.Weight, 0)*motion*motion, slack-min(row.Weight, 0)*motion*motion
	}
	return strain, slack
}
