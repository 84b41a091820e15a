// Package store reads the models that package ingest keeps in Neo4j: their revisions, and the rules and queries of
// package cypher run on them.
//
// A model is a name, and each load of different bytes is an immutable revision of it. An answer always comes from one
// whole revision: if that is deleted meanwhile, the call fails with [ErrNotFound].
package store
