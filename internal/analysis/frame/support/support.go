// Package support finds what holds what in a frame: its connected parts, their ways to a support, and the parts and
// single members that their supports and releases leave free.
package support

import "github.com/loadpath/loadpath/internal/analysis/frame"

// bearing is a frame with the likeliest reason why each part may lack support.
type bearing struct {
	*frame.Frame
	causes map[*frame.Part]frame.Suspicion
}

// FindParts fills the frame's parts and each item's reach, and adds the facts about them.
func FindParts(f *frame.Frame) {
	b := &bearing{Frame: f}
	b.findParts()
	b.measureSupportDistances()
	b.findCritical()
}

// Judge adds the facts about what is not held, each with the likeliest of the suspicions as its cause.
func Judge(f *frame.Frame, scopes []frame.Scope, suspicions []frame.Suspicion) {
	b := &bearing{Frame: f, causes: map[*frame.Part]frame.Suspicion{}}
	for _, s := range suspicions {
		b.blame(s)
	}
	b.blameFreeLinks()
	b.findUnsupported(scopes)
	b.findUnstable()
	b.findMechanisms()
}
