// Package localdb runs the Neo4j that loadpath uses when none is configured: a separate process on loopback, on Java
// or else in a Docker container, that stays up between commands.
//
// The record of a server in its home is only a hint. It is checked against the process or container before anything
// is trusted or signalled, so a crash, a reboot or a copied home needs no cleaning up.
package localdb
