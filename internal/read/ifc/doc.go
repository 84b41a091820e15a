// Package ifc says what the entities of an IFC file mean. It turns them into a topology model: members, connections
// and elements with their properties, and relationships as edges.
//
// Package decode reads and checks the instances, and package shape evaluates their geometry.
package ifc
