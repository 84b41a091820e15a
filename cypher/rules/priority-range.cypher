// name: priority-range
// summary: A joint's layer priority is not an integer from 0 to 100.
// severity: error
// applies: revision.joints > 0
//
// IFC2X3 sets no range, so there the finding is a warning.
MATCH (d:Diagnostic {rev: $rev, code: 'priority-range'})
RETURN d.message AS message, d.line AS line,
       CASE WHEN EXISTS { (:Revision {rev: $rev, version: 'IFC2X3'}) } THEN 'warning' END AS severity,
       [i IN range(0, size(d.items) - 1) | {id: d.items[i], globalId: d.globalIds[i], class: d.classes[i], name: d.names[i]}] AS items
