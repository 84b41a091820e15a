package store

import (
	"cmp"
	"fmt"
	"strings"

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
	// AsRepaired also joins them wherever repair would: it is the frame as it was drawn.
	AsRepaired Stability `json:"asRepaired" enum:"stands,moves,unsupported,unknown,none"`
	// Mechanisms counts the independent motions found, as linked, in which a member moves.
	Mechanisms int `json:"mechanisms"`
	// Reason says what could not be decided, and how to have it decided.
	Reason string `json:"reason,omitempty"`
}

// Sentence gives the verdict to an engineer, with its reason if it has one.
func (v Verdict) Sentence() string { return strings.TrimSpace(v.answer() + " " + v.Reason) }

func (v Verdict) answer() string {
	switch {
	case v.AsLinked == NoFrame:
		return "Whether it stands cannot be told: the file has no analysis model with members."
	case v.AsRepaired == Moves:
		return "It does not stand: members can move without strain, and no safe repair holds them."
	case v.AsRepaired == Unsupported:
		return "It does not stand: an analysis model has members and no support."
	case v.AsLinked == Stands:
		return "It stands: no member can move without strain."
	case v.AsRepaired == Stands && v.AsLinked == UnknownStability:
		return "It stands as drawn. Whether it does as exported is unknown."
	case v.AsRepaired == Stands:
		return "It stands as drawn, but not as exported: the export lost links, which repair puts back."
	case v.AsLinked == UnknownStability:
		return "Whether it stands is unknown."
	}
	return "It does not stand as exported. Whether it does as drawn is unknown."
}

func decodeVerdict(p map[string]any, r Revision) Verdict {
	if asLinked, ok := p["asLinked"].(string); ok {
		v := Verdict{
			AsLinked: Stability(asLinked), Mechanisms: int(graphdb.As[int64](p["mechanisms"])),
			AsRepaired: Stability(cmp.Or(graphdb.As[string](p["asRepaired"]), string(UnknownStability))), Reason: graphdb.As[string](p["verdictReason"]),
		}
		if v.AsLinked == NoFrame && r.Counts.Bodies > 1 {
			v.Reason = strings.TrimSpace(v.Reason + " Its elements are checked for contact, not mechanics.")
		}
		return v
	}
	return earlierVerdict(r)
}

// earlierVerdict is what the counts tell of a revision that was stored without a verdict.
func earlierVerdict(r Revision) Verdict {
	if r.Counts.Members == 0 {
		return Verdict{AsLinked: NoFrame, AsRepaired: NoFrame}
	}
	reason := fmt.Sprintf("%s was stored by an earlier release, which did not look for mechanisms. Load its file again", r)
	if r.HasSource {
		reason += "; `loadpath export` gives it back"
	}
	if r.Counts.Supports == 0 {
		return Verdict{AsLinked: Unsupported, AsRepaired: Unsupported, Reason: reason + "."}
	}
	return Verdict{AsLinked: UnknownStability, AsRepaired: UnknownStability, Reason: reason + "."}
}

// Repairs say what `loadpath repair` would do to a revision's file.
type Repairs struct {
	Edits int `json:"edits"`
	// JoinsParts counts the places where it joins parts that each stand alone, and may be meant to.
	JoinsParts int `json:"joinsParts"`
}

func decodeRepairs(p map[string]any) *Repairs {
	edits, ok := p["repairEdits"].(int64)
	if !ok {
		return nil
	}
	return &Repairs{Edits: int(edits), JoinsParts: int(graphdb.As[int64](p["repairJoinsParts"]))}
}
