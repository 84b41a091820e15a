// Continued in item.cypher.
MATCH (i:Item {rev: $rev, id: $ref})
USING INDEX i:Item(rev, id)
