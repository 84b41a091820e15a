MATCH (i:Item)
USING INDEX i:Item(rev, id)
WHERE i.rev = $rev AND i.id IS NOT NULL
MATCH (i)-[edge]-()
WITH DISTINCT edge LIMIT 10000
DELETE edge
RETURN count(*)
