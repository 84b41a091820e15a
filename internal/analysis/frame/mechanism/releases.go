package mechanism

import (
	"math"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/analysis/kinematics"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// mostNamed releases and supports have their freedoms spelt out.
const mostNamed = 3

var freedomNames = [...]string{"ux", "uy", "uz", "rx", "ry", "rz"}

// give is a link or a support at which a motion opens a joint.
type give struct {
	link, connection int32 // the link is none for a support
	freedoms         kinematics.Freedoms
	size             float64
}

// addReleases adds the links and supports that give way, those that give most first, and the count of bars.
func (m *motion) addReleases(values topology.Attributes, tiesAt lists.Lists) {
	links, members, supports := []int64{}, []int64{}, []int64{}
	linkFreedoms, supportFreedoms := []string{}, []string{}
	for _, g := range m.gives(tiesAt) {
		if g.link == lists.None {
			if supports = append(supports, m.Identity(g.connection).ID); len(supports) <= mostNamed {
				supportFreedoms = append(supportFreedoms, freedomWords(g.freedoms))
			}
			continue
		}
		if links = append(links, m.Links[g.link].ID); len(links) <= mostNamed {
			members, linkFreedoms = append(members, m.Members[m.Links[g.link].Member].ID), append(linkFreedoms, freedomWords(g.freedoms))
		}
	}
	bars := 0
	for _, member := range m.moving {
		bars += count(m.isBar(member))
	}
	values["links"], values["linkMembers"], values["linkFreedoms"] = links, members, linkFreedoms
	values["supports"], values["supportFreedoms"], values["bars"] = supports, supportFreedoms, int64(bars)
}

func freedomWords(freedoms kinematics.Freedoms) string {
	var names []string
	for i, name := range freedomNames {
		if freedoms.Has(i) {
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

func (m *motion) gives(tiesAt lists.Lists) (gives []give) {
	var connections []int32
	for _, member := range m.moving {
		connections = append(connections, m.LinkedTo(member)...)
	}
	for _, connection := range lists.SortedSet(connections) {
		if !m.opens(connection) {
			continue
		}
		for _, tie := range tiesAt.Of(m.local[connection]) {
			g, last := m.giveOf(tie, connection), len(gives)-1
			switch {
			case g.freedoms == 0:
			case last >= 0 && gives[last].link == g.link && gives[last].connection == connection:
				gives[last].freedoms, gives[last].size = gives[last].freedoms|g.freedoms, max(gives[last].size, g.size)
			default:
				gives = append(gives, g)
			}
		}
	}
	rankAlike(gives, func(g give) float64 { return g.size }, func(a, b give) bool {
		if a.connection != b.connection {
			return m.Precedes(a.connection, b.connection)
		}
		return a.link != lists.None && (b.link == lists.None || m.Precedes(m.Links[a.link].Member, m.Links[b.link].Member))
	})
	return gives
}

// opens reports whether the beams at a connection, and the ground if it is a support, do not all move as one. If they
// do, only the node turns among them, and none of its releases matters.
func (m *motion) opens(connection int32) bool {
	at := m.Bodies[m.local[connection]].Center
	var first rigid.Motion
	hasFirst := m.IsSupport(connection)
	for _, member := range m.LinkedTo(connection) {
		own := m.screws[member].Seen(at)
		if m.isBar(member) {
			own.Turn = first.Turn
		}
		switch {
		case !hasFirst && !m.isBar(member):
			first, hasFirst = own, true
		case !hasFirst:
		case own.Slide.Dist(first.Slide) > slight || own.Turn.Dist(first.Turn) > slight*max(own.Turn.Len(), first.Turn.Len(), slight):
			return true
		}
	}
	return false
}

func (m *motion) giveOf(index, connection int32) give {
	tie := &m.Ties[index]
	g := give{link: m.links[index], connection: connection}
	relative := m.screws[connection].Seen(tie.At)
	freedoms := kinematics.All &^ tie.Held
	if g.link != lists.None {
		member := m.vertices[tie.A]
		relative = relative.Add(m.screws[member].Seen(tie.At).Scale(-1))
		if m.isBar(member) {
			freedoms &= kinematics.Slides
		}
	}
	slide, turn := tie.Axes.Resolve(relative.Slide), tie.Axes.Resolve(relative.Turn.Scale(supportLever))
	g.size = math.Hypot(slide.Len(), turn.Len())
	for i, amount := range slices.Concat(components(slide), components(turn)) {
		if freedoms.Has(i) && math.Abs(amount) > max(5*slight*g.size, slight*slight) {
			g.freedoms |= 1 << i
		}
	}
	return g
}

func components(v geom.Vec) []float64 { return []float64{v.X, v.Y, v.Z} }
