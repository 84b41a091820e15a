// Package mend plans the safe edits that put back what an exporter lost: links, nodes and wall joints. It never moves
// geometry, and never changes a release or a support.
//
// A plan is made in rounds. Each finds edits in an analysed model, applies them to a copy, and has the copy analysed,
// until a round finds none. So a repaired file needs no second repair, and a sound model is analysed only once.
// The last copy gives the verdict as repaired, tells which faults are gone, and is what a writer puts in the file.
package mend
