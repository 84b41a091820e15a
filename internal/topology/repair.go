package topology

// Repair is what the safe edits would do to a model.
type Repair struct {
	Verdict    Verdict // as repaired
	Edits      int
	JoinsParts int // the places where an edit joins parts that each stand alone
}

// Mending says what repair does to a connection or a joint.
type Mending uint8

// The mendings. The zero Mending is none.
const (
	Removes Mending = iota + 1 // it repeats another, or is merged into one
	Links                      // a connection gets its first link
	Retypes                    // a joint gets the connection types that the axes give
)

// String returns "removes", "links", "retypes" or "".
func (m Mending) String() string { return [...]string{"", "removes", "links", "retypes"}[m] }
