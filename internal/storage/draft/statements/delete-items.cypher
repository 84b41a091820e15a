// Items with very many edges are passed over, since all of an item's edges would go in one transaction.
MATCH (i:Item)
USING INDEX i:Item(rev, id)
WHERE i.rev = $rev AND i.id > $after
WITH i, i.id AS id ORDER BY i.rev, id LIMIT 2000
WITH max(id) AS last, collect(CASE WHEN COUNT { (i)--() } <= 500 THEN i END) AS items
FOREACH (item IN items | DETACH DELETE item)
RETURN last
