// Package cypher is the catalogue of rules and queries. Each is one .cypher file that describes itself in a header
// comment; docs/templates.md gives the format. The package reads and checks templates, and package store runs them.
package cypher
