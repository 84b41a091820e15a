// Continued in item.cypher.
UNWIND range(0, size($refs) - 1) AS seat
MATCH (i:Item {rev: $rev, id: $refs[seat]})
USING INDEX i:Item(rev, id)
