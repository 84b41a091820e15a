// Package walls finds how walls meet, and the joints between them that are wrong or missing.
package walls

import "github.com/loadpath/loadpath/internal/topology"

// The connection types of a joint.
const (
	atStart = "ATSTART"
	atEnd   = "ATEND"
	atPath  = "ATPATH"
)

// wallAnalysis is a model with what its joints are judged by.
type wallAnalysis struct {
	*topology.Model
	topology.Tolerances
	wallIndex
}

// Analyze derives what each joint is, and finds the joints that are wrong or missing.
func Analyze(m *topology.Model, tolerances topology.Tolerances) {
	analysis := wallAnalysis{m, tolerances, newWallIndex(m.Elements)}
	for _, joints := range analysis.jointsByPair() {
		analysis.analyzeJoints(joints)
	}
	analysis.findMissingJoints()
	analysis.findWallRuns()
	analysis.noteBlindSpots()
}

// elementPair holds two indexes into Elements, the lower first.
type elementPair [2]int32

func pairOfElements(a, b int32) elementPair { return elementPair{min(a, b), max(a, b)} }

// jointsByPair groups the joints of the same two elements, in order of each group's first.
func (m *wallAnalysis) jointsByPair() [][]*topology.Joint {
	var groups [][]*topology.Joint
	groupOf := map[elementPair]int{}
	for i := range m.Joints {
		joint := &m.Joints[i]
		pair := pairOfElements(joint.Relating.Element, joint.Related.Element)
		if _, seen := groupOf[pair]; !seen {
			groupOf[pair] = len(groups)
			groups = append(groups, nil)
		}
		groups[groupOf[pair]] = append(groups[groupOf[pair]], joint)
	}
	return groups
}
