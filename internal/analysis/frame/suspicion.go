package frame

// Cause is a reason why a part may reach no support. The higher is the likelier.
type Cause uint8

// The causes.
const (
	CrossingMembers Cause = iota + 1
	NearMiss
	UnlinkedContact
	CoincidentNodes
	OrphanSupport
	FreeLink
)

// String returns the name under which the cause is stored.
func (c Cause) String() string {
	return [...]string{"", "crossing-members", "near-miss", "unlinked-contact", "coincident-nodes", "orphan-support", "free-link"}[c]
}

// Suspicion is a defect between two items that, if mended, would join a part to something more.
type Suspicion struct {
	Part     *Part
	Cause    Cause
	Supports bool // mending it would lead to a support
	Vertices [2]int32
}
