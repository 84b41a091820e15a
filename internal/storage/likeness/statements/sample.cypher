UNWIND $globalIds AS globalId
MATCH (i:Item {rev: $rev, globalId: globalId})
USING INDEX i:Item(rev, globalId)
RETURN count(DISTINCT globalId)
