// name: neighbors
// summary: The items within a number of links or joints of an item, nearest first.
// param: item item | Where to start.
// param: depth int(1..20) = 1 | How many links or joints to cross. From a member, 1 gives its connections and 2 also the members at those.
//
// The search is breadth-first and visits each item once. A varying member and its parts are one step apart.
MATCH (start:Item {rev: $rev, id: $item})
// The bound of a pattern cannot be a parameter, so a shallow search has a pattern of its own.
CALL (start) {
  WITH start WHERE $depth <= 3
  MATCH path = (start)-[:CONNECTS|JOINS|PART_OF*1..3]-(near)
  WHERE all(e IN relationships(path) WHERE type(e) <> 'PART_OF' OR startNode(e):Member AND endNode(e):Member)
  RETURN near, min(length(path)) AS depth
  UNION ALL
  WITH start WHERE $depth > 3
  MATCH path = (start)-[:CONNECTS|JOINS|PART_OF*1..20]-(near)
  WHERE all(e IN relationships(path) WHERE type(e) <> 'PART_OF' OR startNode(e):Member AND endNode(e):Member)
  RETURN near, min(length(path)) AS depth
}
WITH near, depth WHERE depth <= $depth AND near <> start
RETURN near.id AS id, near.globalId AS globalId, near.class AS class, near.name AS name, depth
ORDER BY depth, id
