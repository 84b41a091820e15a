// name: valence
// summary: How many members meet at each connection, busiest first.
// param: min int = 0 | The fewest members.
// param: max int = null | The most members. With 1, the list is the free ends, the column feet and the orphans.
MATCH (c:Connection {rev: $rev})
WITH c, COUNT { MATCH (c)<-[:CONNECTS]-(m) RETURN DISTINCT m } AS members
WHERE members >= $min AND members <= coalesce($max, members)
RETURN c.id AS id, c.globalId AS globalId, c.class AS class, c.name AS name, c:Support AS support,
       coalesce(c.location, c.startPoint, c.center) AS location, members
ORDER BY members DESC, id
