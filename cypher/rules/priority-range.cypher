// name: priority-range
// summary: A joint's layer priority is not an integer from 0 to 100.
// severity: error
// applies: revision.joints > 0
//
// IFC2X3 sets no range, so there the finding is a warning.
MATCH (d:Diagnostic {rev: $rev, code: 'priority-range'})
RETURN d.message AS message, d.line AS line,
       CASE WHEN EXISTS { (:Revision {rev: $rev, version: 'IFC2X3'}) } THEN 'warning' END AS severity, loadpath.itemsOf(d) AS items, d.repair AS repair
