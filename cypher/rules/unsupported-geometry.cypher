// name: unsupported-geometry
// summary: An item's geometry is of a kind that loadpath cannot read.
// severity: warning
//
// The item and its relationships are stored, but the rules that need its geometry cannot judge it. Their silence about
// it is not a pass.
MATCH (d:Diagnostic {rev: $rev, code: 'unsupported-geometry'})
RETURN d.message AS message, d.line AS line, loadpath.itemsOf(d) AS items, d.repair AS repair
