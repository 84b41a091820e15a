// Each of $edges is the id of an item and that of an edge that leaves it.
UNWIND $edges AS wanted
CALL (wanted) {
  MATCH (i:Item {rev: $rev, id: wanted[0]})-[edge]->(other)
  USING INDEX i:Item(rev, id)
  WHERE edge.id = wanted[1]
  RETURN i, edge, other
  LIMIT 1
}
RETURN type(edge), properties(edge), i {.id, .globalId, .class, .name}, other {.id, .globalId, .class, .name}
