// name: duplicate-global-id
// summary: Several objects or relationships share a GlobalId.
// severity: error
//
// All of them are stored, each under its own instance number. Programs that track items by GlobalId, such as issue
// trackers and model comparers, keep only one. Copying an element without renewing its GlobalId is the usual cause.
MATCH (d:Diagnostic {rev: $rev, code: 'duplicate-global-id'})
CALL (d) {
  // Of the items' places, one that does not depend on their order in the file.
  UNWIND d.items AS id
  MATCH (i:Item {rev: $rev, id: id}) USING INDEX i:Item(rev, id)
  RETURN min(coalesce(i.location, i.startPoint, i.center)) AS location
}
RETURN d.message AS message, d.line AS line, location, loadpath.itemsOf(d) AS items, d.repair AS repair
