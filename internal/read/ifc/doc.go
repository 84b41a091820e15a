// Package ifc turns the instances of an IFC file into a topology model: SI values, world coordinates, and
// relationships as edges.
//
// Attributes are read by name through the schema tables, which also say what class a reference must have and how
// long a list must be. So every instance that is followed is checked, and each defect becomes one diagnostic while
// the rest of the file loads. Only what the model needs is decoded.
package ifc
