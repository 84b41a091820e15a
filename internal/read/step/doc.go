// Package step reads ISO 10303-21 exchange files. It knows nothing of IFC.
//
// Parse makes one pass over the bytes. It checks the syntax of every record
// and keeps 16 bytes for each: its number, type and offset. Attributes are
// decoded only when asked for, as slices of the input, and line numbers only
// when a message needs one. A File never changes after Parse, so any number of
// goroutines may read it; the input must not change either.
//
// A defect in one record becomes a Problem and the rest of the file loads.
// Only a file that is cut off, is not STEP, or passes a limit is an error.
package step
