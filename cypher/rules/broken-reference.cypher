// name: broken-reference
// summary: A reference leads to an instance that is missing or of the wrong class.
// severity: error
//
// Only references that loadpath follows are checked. A relationship with a broken end is not stored as an edge, so
// other findings may follow from this one: mend it first.
MATCH (d:Diagnostic {rev: $rev, code: 'broken-reference'})
RETURN d.message AS message, d.line AS line, loadpath.itemsOf(d) AS items, d.repair AS repair
