// name: invalid-global-id
// summary: A GlobalId is not 22 characters of the IFC alphabet starting with 0 to 3.
// severity: warning
//
// The value is stored as written. Other programs may replace it, which breaks references to the item from issues and
// from later revisions.
MATCH (d:Diagnostic {rev: $rev, code: 'invalid-global-id'})
RETURN d.message AS message, d.line AS line, loadpath.itemsOf(d) AS items, d.repair AS repair
