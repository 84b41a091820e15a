MATCH (i:Item)
USING INDEX i:Item(rev, id)
WHERE i.rev = $rev AND i.id IS NOT NULL
RETURN i.id, [(i)-[edge]->() | [edge.id, edge.globalId]]
