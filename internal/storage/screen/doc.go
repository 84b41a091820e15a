// Package screen judges Cypher that users wrote: whether it only reads the graph, and whether the labels and
// properties that it names exist. It allows what it knows and refuses the rest, so that what a later Neo4j adds to
// the language stays shut until it is listed here.
package screen
