// Package schema holds the entity and type tables of IFC2X3, IFC4 and IFC4X3,
// and chooses among them from the schema name that a file states.
//
// The tables in tables/ are facts from buildingSMART's EXPRESS schemas
// (IFC2X3 TC1, IFC4 ADD2 TC1, IFC4X3 ADD2); tables/generate.py writes them.
// Each is parsed on first use and never changed afterwards, so everything here
// is safe for concurrent use.
package schema
