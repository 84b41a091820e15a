// name: duplicate-link
// summary: A member and a connection that are linked more than once.
// severity: warning
// applies: revision.links > 0
//
// Two parts of a varying member may share a node.
MATCH (f:Fact {rev: $rev, kind: 'duplicate-link'})
MATCH (m:Item {rev: $rev, id: f.items[0]}) USING INDEX m:Item(rev, id)
MATCH (c:Item {rev: $rev, id: f.items[1]}) USING INDEX c:Item(rev, id)
RETURN 'Member ' + coalesce("'" + m.name + "'", '#' + m.id) + ' is linked to ' + coalesce("'" + c.name + "'", '#' + c.id) + ' '
         + CASE size(f.links) WHEN 2 THEN 'twice' ELSE size(f.links) + ' times' END
         + ' (' + reduce(text = '#' + f.links[0], id IN f.links[1..4] | text + ', #' + id)
         + CASE WHEN size(f.links) > 4 THEN ' and more' ELSE '' END
         + '), so it is unclear which release and eccentricity apply. Keep one link.' AS message,
       f.items AS items, f.location AS location
