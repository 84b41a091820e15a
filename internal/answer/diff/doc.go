// Package diff says what changed between two revisions, and which findings of two reports are the same.
//
// STEP ids, order and units mean nothing here. Items are paired by GlobalId, then by where they are; links and joints
// by the items at their ends.
package diff
