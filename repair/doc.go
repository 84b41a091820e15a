// Package repair writes an IFC file with what its exporter lost put back: links, nodes and wall joints. It never moves
// geometry, and never changes a release or a support. docs/repair.md says what is safe and what is left to the engineer.
//
// The edits are the ones behind a revision's verdict as repaired and its findings' Repairable.
package repair
