// Package frame is the view of members and connections that the analyses of a frame share: the graph of links, each
// item's figure, and where each link sits.
//
// The analyses are its subpackages: layout finds what lies where, and support what holds what.
package frame
