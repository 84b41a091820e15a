// Package export writes the graph of a revision for other programs: its items, and the edges between them.
//
// The graph is read a page at a time, so memory does not grow with the model and a slow reader holds no transaction
// open. After an error, discard what was written.
package export
