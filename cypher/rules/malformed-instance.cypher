// name: malformed-instance
// summary: An instance is not written as the schema says.
// severity: warning
//
// Its syntax is broken, a value has the wrong type, its class is abstract, or it has the wrong number of attributes.
// The rest of the file is loaded.
MATCH (d:Diagnostic {rev: $rev, code: 'malformed-instance'})
RETURN d.message AS message, d.line AS line, loadpath.itemsOf(d) AS items, d.repair AS repair
