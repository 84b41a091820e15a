// The edges of a one-to-many relationship share its id. Rows hold many edges, as the driver spends much on each row.
MATCH (i:Item)-[edge]->()
USING INDEX i:Item(rev, id)
WHERE i.rev = $rev AND i.id IS NOT NULL AND edge.id IS NOT NULL
WITH edge.id AS id, edge.globalId AS globalId, min(i.id) AS from
WITH id / 8192 AS batch, collect([id, from, globalId]) AS edges
RETURN edges
