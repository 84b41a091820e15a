MATCH (i:Item {rev: $rev})
WHERE i.id IS NOT NULL
RETURN collect(i.id)
