// name: duplicate-global-id
// summary: Several objects or relationships share a GlobalId.
// severity: error
//
// All of them are stored, each under its own instance number. Programs that track items by GlobalId, such as issue
// trackers and model comparers, keep only one. Copying an element without renewing its GlobalId is the usual cause.
MATCH (d:Diagnostic {rev: $rev, code: 'duplicate-global-id'})
RETURN d.message AS message, d.line AS line,
       [i IN range(0, size(d.items) - 1) | {id: d.items[i], globalId: d.globalIds[i], class: d.classes[i], name: d.names[i]}] AS items
