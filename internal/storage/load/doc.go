// Package load writes a topology model into Neo4j as a revision.
//
// The model's nodes are put in one order, with those that many edges lead to first, and each edge follows the later
// of its two ends. That sequence is cut into batches. A batch creates its nodes and edges in one statement, and looks
// up only the ends that earlier batches made, each once. Rows exist only for the batches in flight.
package load
