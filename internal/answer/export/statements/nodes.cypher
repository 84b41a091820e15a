MATCH (i:Item {rev: $rev})
USING INDEX i:Item(rev, id)
WHERE i.id > $after
WITH i ORDER BY i.rev, i.id LIMIT $limit
RETURN i.id AS id, labels(i) AS labels, properties(i) AS properties
