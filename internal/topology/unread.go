package topology

import "slices"

// Unread is what the file has, or should have, and reading could not give.
type Unread struct {
	Positions map[int64]Damage // by the id of a member, connection or joined wall that has none

	Members, Connections, Links, Walls int     // records that were left out
	Joints                             int     // likewise, and those that lack an end
	Conditions                         []int64 // connections whose support, and members whose release, is damaged
}

// OfFrame reports whether anything was lost that decides how the frame is held.
func (u *Unread) OfFrame() bool { return u.Members+u.Connections+u.Links+len(u.Conditions) > 0 }

// Damage is why an item has no position.
type Damage struct {
	Cause    string // one of the four below
	Instance int64  // the record to mend, if Line is not zero
	Line     int
}

// The causes of damage.
const (
	NoPlacement  = "no-placement"
	BadPlacement = "placement"
	NoTopology   = "no-topology"
	BadGeometry  = "geometry"
)

// AddBlindSpot notes that rules could not look at something, so that they do not pass. The reason is a sentence with
// no full stop, which the names of the items will follow, if there are any.
func (m *Model) AddBlindSpot(reason string, rules []string, items []int64) {
	items = slices.Compact(slices.Sorted(slices.Values(items)))
	m.Facts = append(m.Facts, Fact{Kind: "not-checked", Items: items, Values: Attributes{"reason": reason, "rules": rules}})
}

// Unplaced counts the members and connections that have no position.
type Unplaced struct{ Members, Connections int }
