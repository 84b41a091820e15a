// Continued in item.cypher.
MATCH (i:Item {rev: $rev, globalId: $ref})
USING INDEX i:Item(rev, globalId)
WITH i ORDER BY i.id LIMIT 100
