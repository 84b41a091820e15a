// A page is so many items, each with a row even if no edge leaves it.
MATCH (i:Item {rev: $rev})
USING INDEX i:Item(rev, id)
WHERE i.id > $after
WITH i ORDER BY i.rev, i.id LIMIT $limit
RETURN i.id AS id, [(i)-[edge]->(to:Item) | [to.id, type(edge), properties(edge)]] AS edges
