package topology

// Stability answers "does it stand?". A greater one is worse.
type Stability uint8

// The answers.
const (
	NoFrame     Stability = iota // there are no members
	Stands                       // no member can move without strain
	Undecided                    // an item has no position, or the work passed its budget
	Moves                        // some member can
	Unsupported                  // there are members and no support
)

// String returns "none", "stands", "unknown", "moves" or "unsupported".
func (s Stability) String() string {
	return [...]string{"none", "stands", "unknown", "moves", "unsupported"}[s]
}

// Verdict is the stability of a frame, with its members joined as its links say.
type Verdict struct {
	Stability  Stability
	Mechanisms int    // the independent motions found in which a member moves
	Reason     string // a sentence on what could not be decided, and how to have it decided
}
