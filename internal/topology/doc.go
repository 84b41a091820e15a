// Package topology is the plain model of a building's structure, which every stage shares.
//
// Values are SI and points are in world coordinates. A reader fills a [Model] with what the file says;
// the analyses then fill the fields marked "derived", and the facts that rules read.
// An empty string or a nil pointer means unknown, and is stored as null.
package topology
