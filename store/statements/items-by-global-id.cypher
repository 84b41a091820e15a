MATCH (i:Item {rev: $rev, globalId: $ref})
USING INDEX i:Item(rev, globalId)
RETURN i {.id, .globalId, .class, .name} AS item, labels(i) AS labels
ORDER BY i.id
LIMIT 100
