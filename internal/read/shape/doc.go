// Package shape evaluates the geometry of an IFC file: placements, curves, faces and bodies, in metres.
// It knows nothing of what the products that have them mean.
package shape
