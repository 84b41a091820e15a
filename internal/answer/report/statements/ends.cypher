CALL () {
  MATCH (a:Element {rev: $rev})-[edge:JOINS]->(b)
  RETURN a, edge, b
  UNION ALL
  MATCH (a:Member {rev: $rev})-[edge:CONNECTS]->(b)
  RETURN a, edge, b
}
WITH a, edge, b
WHERE edge.id IN $ids
RETURN edge.id AS id, [a.globalId, b.globalId] AS ends
