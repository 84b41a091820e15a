// Continued in item.cypher.
UNWIND range(0, size($refs) - 1) AS seat
CALL (seat) {
  MATCH (i:Item {rev: $rev, globalId: $refs[seat]})
  USING INDEX i:Item(rev, globalId)
  RETURN i ORDER BY i.id LIMIT 100
}
