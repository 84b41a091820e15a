// name: overlapping-members
// summary: Curve members that share a length.
// severity: warning
// applies: revision.curveMembers > 0
//
// Arcs count. Members with the same geometry are left to `duplicate-member`.
MATCH (f:Fact {rev: $rev, kind: 'overlapping-members'})
RETURN 'Members ' + loadpath.names(f.items) + ' overlap for ' + loadpath.length(f.length)
         + ', so stiffness and weight count twice there. Shorten or delete one.' + loadpath.more(f, 'pairs') AS message,
       f.items AS items, f.location AS location
