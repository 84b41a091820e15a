// Package geom is plain 3D geometry. It knows nothing of IFC or of structures.
//
// Every function works from differences of points, so coordinates in the millions keep their precision.
package geom
