// name: missing-attribute
// summary: A required attribute is unset.
// severity: warning
//
// The attribute is `$` where the file's schema version requires a value. It is stored as null, and other programs may
// refuse the instance or assume a value.
MATCH (d:Diagnostic {rev: $rev, code: 'missing-attribute'})
RETURN d.message AS message, d.line AS line, loadpath.itemsOf(d) AS items, d.repair AS repair
