// name: unsupported-geometry
// summary: An item's geometry is of a kind that loadpath cannot read.
// severity: warning
//
// The item and its relationships are stored, but the rules that need its geometry cannot judge it. Their silence about
// it is not a pass.
MATCH (d:Diagnostic {rev: $rev, code: 'unsupported-geometry'})
RETURN d.message AS message, d.line AS line,
       [i IN range(0, size(d.items) - 1) | {id: d.items[i], globalId: d.globalIds[i], class: d.classes[i], name: d.names[i]}] AS items
