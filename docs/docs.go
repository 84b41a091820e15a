// Package docs holds the pages of the manual that the program itself reads.
package docs

import _ "embed" // for the pages

// Graph and Facts name every label, edge type and property that is stored, and tests hold them to that.
var (
	//go:embed graph.md
	Graph string
	//go:embed facts.md
	Facts string
)
