MATCH (i:Item)
USING INDEX i:Item(rev, id)
WHERE i.rev = $rev AND i.id IS NOT NULL AND (i:Member OR i:Element OR i:Project)
RETURN i:Member AS isMember, i:Project AS isProject, i.globalId, i.name,
       CASE WHEN i.startPoint IS NULL THEN i.boundary ELSE coalesce(i.path, [i.startPoint, i.endPoint]) END AS points
