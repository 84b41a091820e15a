package topology

// Tolerances say when two things count as being in one place, in metres.
type Tolerances struct {
	Touch float64
	Near  float64
}

// DefaultTolerances are 1 mm, at which analysis programs merge nodes, and 50 mm.
func DefaultTolerances() Tolerances { return Tolerances{Touch: 0.001, Near: 0.05} }
