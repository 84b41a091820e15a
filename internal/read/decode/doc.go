// Package decode reads the instances of an IFC file by the names of their attributes, in SI.
//
// The schema tables also say what class a reference must have and how long a list must be. So every instance that is
// followed is checked, and each defect becomes one diagnostic while the rest of the file loads. Only what is asked
// for is decoded, and a budget keeps the work in proportion to the file.
package decode
