package analysis

import (
	"github.com/loadpath/loadpath/internal/analysis/bearing"
	"github.com/loadpath/loadpath/internal/analysis/contacts"
	"github.com/loadpath/loadpath/internal/topology"
)

// analyzeBodies runs the analyses of a physical frame, if its bodies were read. The members' parts must be known.
func analyzeBodies(m *topology.Model, tolerances topology.Tolerances) {
	if m.Physical == nil {
		return
	}
	contacts.Find(m, tolerances)
	bearing.Judge(m, tolerances)
	contacts.CompareWithMembers(m, tolerances.Touch)
}
