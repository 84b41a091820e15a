MATCH (i:Item)
USING INDEX i:Item(rev, id)
WHERE i.rev = $rev AND i.id IS NOT NULL AND i.name = $ref
RETURN i {.id, .globalId, .class, .name} AS item, labels(i) AS labels
ORDER BY i.id
LIMIT 100
