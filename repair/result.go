package repair

import (
	"github.com/loadpath/loadpath/internal/analysis/mend"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/topology"
	"github.com/loadpath/loadpath/store"
)

// Repair is a file with its safe edits made, ready to be written.
type Repair struct {
	File string `json:"file"` // its name, without its folder
	// Verdict has the file as it came in AsLinked, and with just the chosen edits in AsRepaired.
	Verdict store.Verdict `json:"verdict"`
	Edits   []Edit        `json:"edits"`
	Left    []Doubt       `json:"left"`

	document *source.Document
	text     [][]byte
}

// Edit is one change.
type Edit struct {
	// Kind is add-link, add-node, merge-nodes, remove-copy, remove-link, add-joint, remove-joint or set-joint-types.
	Kind     string       `json:"kind"`
	Rule     string       `json:"rule"`     // whose finding it mends
	Items    []store.Item `json:"items"`    // in an order that the kind defines; new ones as the repaired file has them
	Location *[3]float64  `json:"location"` // world coordinates in metres; nil where no item has a place
	// JoinsParts marks the first edit between two parts that each stand alone. They may be meant to stay apart.
	JoinsParts bool `json:"joinsParts,omitempty"`
}

// Doubt is a place that is left to the engineer, since its connections may be meant to stay apart.
type Doubt struct {
	Reason   string       `json:"reason"`
	Items    []store.Item `json:"items"`
	Location *[3]float64  `json:"location"`
}

func (r *Repair) describe(plan *mend.Plan, added map[int64]topology.Identity) {
	items := func(identities []topology.Identity) []store.Item {
		items := make([]store.Item, 0, len(identities))
		for _, identity := range identities {
			if mend.IsNew(identity.ID) {
				identity = added[identity.ID]
			}
			items = append(items, store.Item{ID: identity.ID, Class: identity.Class, GlobalID: orNil(identity.GlobalID), Name: orNil(identity.Name)})
		}
		return items
	}
	r.Edits, r.Left = make([]Edit, len(plan.Edits)), make([]Doubt, len(plan.Doubts))
	for i, edit := range plan.Edits {
		r.Edits[i] = Edit{Kind: string(edit.Kind), Rule: edit.Rule, Items: items(edit.Items), Location: coordinates(edit.Location), JoinsParts: edit.JoinsParts}
	}
	for i, doubt := range plan.Doubts {
		r.Left[i] = Doubt{Reason: doubt.Reason, Items: items(doubt.Items), Location: coordinates(&doubt.Location)}
	}
}

func orNil(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}

func coordinates(p *geom.Vec) *[3]float64 {
	if p == nil {
		return nil
	}
	return &[3]float64{p.X, p.Y, p.Z}
}
