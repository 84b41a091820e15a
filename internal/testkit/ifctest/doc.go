// Package ifctest writes small IFC files, so that a test reads like a sketch of the frame:
//
//	f := ifctest.New()
//	a, b := f.Support("A", ifctest.Fixed, 0, 0, 0), f.Node("B", 0, 0, 3)
//	f.Bar("Column", a, b)
//	f.Joint("Corner", f.Wall("W1", 0, 0, 5, 0), ifctest.AtEnd, f.Wall("W2", 5, 0, 5, 4), ifctest.AtStart)
//	data := f.Bytes()
//
// Lengths are metres and angles radians. What the builder writes is valid unless the test makes it otherwise, with
// [File.Add] and [Instance.Set]. Misuse panics.
package ifctest
