// name: duplicate-link
// summary: A member and a connection that are linked more than once.
// severity: warning
// applies: revision.links > 0
//
// Two parts of a varying member may share a node.
MATCH (f:Fact {rev: $rev, kind: 'duplicate-link'})
RETURN 'Member ' + loadpath.nameOf(f.items[0]) + ' is linked to ' + loadpath.nameOf(f.items[1]) + ' ' + loadpath.times(size(f.links))
         + ' (' + loadpath.numbers(f.links) + '), so it is unclear which release and eccentricity apply. Keep one link.' AS message,
       f.items AS items, f.location AS location, f.repair AS repair
