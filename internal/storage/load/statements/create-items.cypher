// A node is [labels, properties]. An edge is [from, to, type, properties], where from and to are places in `ends`.
// `+=` spares the search for properties to remove that `=` makes.
CALL () {
  UNWIND $earlier AS id
  MATCH (n:Item {rev: $rev, id: id})
  USING INDEX n:Item(rev, id)
  RETURN collect(n) AS earlier
}
CALL () {
  UNWIND $nodes AS row
  CREATE (n:Item:$(row[0]))
  SET n += row[1]
  RETURN collect(n) AS created
}
WITH earlier + created AS ends, size(created) AS nodes
WHERE size(earlier) = size($earlier)
CALL (ends) {
  UNWIND $edges AS row
  WITH ends[row[0]] AS from, ends[row[1]] AS to, row
  CREATE (from)-[edge:$(row[2])]->(to)
  SET edge += row[3]
  RETURN count(*) AS edges
}
RETURN nodes + edges
