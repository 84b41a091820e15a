// Package source turns the bytes that a user supplies into an indexed file and
// its schema. It tells STEP, ifcXML and ifcZIP apart by content, undoes their
// encodings, and refuses everything else with an Error that names the cause.
package source
