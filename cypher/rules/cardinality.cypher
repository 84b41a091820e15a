// name: cardinality
// summary: A set has fewer or more entries than the schema allows.
// severity: error
//
// An S[1:?] is empty (RelatedObjects, RealizingElements, LoadedBy and others), or an object has two of an S[0:1]
// (Decomposes, Nests, HasContext, IsDeclaredBy, IsTypedBy, an activity's item). The bounds are those of the file's own
// schema version. A connection with no link is reported by `orphan-connection`.
MATCH (d:Diagnostic {rev: $rev, code: 'cardinality'})
RETURN d.message AS message, d.line AS line, loadpath.itemsOf(d) AS items, d.repair AS repair
