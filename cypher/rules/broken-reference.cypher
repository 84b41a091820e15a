// name: broken-reference
// summary: A reference leads to an instance that is missing or of the wrong class.
// severity: error
//
// Only references that loadpath follows are checked. A relationship with a broken end is not stored as an edge, so
// other findings may follow from this one: mend it first.
MATCH (d:Diagnostic {rev: $rev, code: 'broken-reference'})
RETURN d.message AS message, d.line AS line,
       [i IN range(0, size(d.items) - 1) | {id: d.items[i], globalId: d.globalIds[i], class: d.classes[i], name: d.names[i]}] AS items
