package store

import (
	"fmt"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

// Stability answers "does it stand?".
type Stability string

// The answers.
const (
	Stands           Stability = "stands"      // no member can move without strain; nothing is said of strength or stiffness
	Moves            Stability = "moves"       // some member can
	Unsupported      Stability = "unsupported" // there are members and no support
	UnknownStability Stability = "unknown"     // see [Verdict.Reason]
	NoFrame          Stability = "none"        // there is no analysis model, or it has no members
)

// Verdict says whether a revision's frame stands. With several analysis models it is the worst of theirs.
type Verdict struct {
	// AsLinked joins members only where the file's links do.
	AsLinked Stability `json:"asLinked" enum:"stands,moves,unsupported,unknown,none"`
	// Mechanisms counts the independent motions found, as linked, in which a member moves.
	Mechanisms int `json:"mechanisms"`
	// Reason says what could not be decided, and how to have it decided.
	Reason string `json:"reason,omitempty"`
}

func decodeVerdict(p map[string]any, r Revision) Verdict {
	if asLinked, ok := p["asLinked"].(string); ok {
		return Verdict{
			AsLinked: Stability(asLinked), Mechanisms: int(graphdb.As[int64](p["mechanisms"])),
			Reason: graphdb.As[string](p["verdictReason"]),
		}
	}
	return earlierVerdict(r)
}

// earlierVerdict is what the counts tell of a revision that was stored without a verdict.
func earlierVerdict(r Revision) Verdict {
	if r.Counts.Members == 0 {
		return Verdict{AsLinked: NoFrame}
	}
	reason := fmt.Sprintf("%s was stored by an earlier release, which did not look for mechanisms. Load its file again", r)
	if r.HasSource {
		reason += "; `loadpath export` gives it back"
	}
	if r.Counts.Supports == 0 {
		return Verdict{AsLinked: Unsupported, Reason: reason + "."}
	}
	return Verdict{AsLinked: UnknownStability, Reason: reason + "."}
}
