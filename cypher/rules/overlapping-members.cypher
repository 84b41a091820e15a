// name: overlapping-members
// summary: Curve members that share a length.
// severity: warning
// applies: revision.curveMembers > 0
//
// Arcs count. Members with the same geometry are left to `duplicate-member`.
MATCH (f:Fact {rev: $rev, kind: 'overlapping-members'})
MATCH (a:Item {rev: $rev, id: f.items[0]}) USING INDEX a:Item(rev, id)
MATCH (b:Item {rev: $rev, id: f.items[1]}) USING INDEX b:Item(rev, id)
RETURN 'Members ' + coalesce("'" + a.name + "'", '#' + a.id) + ' and ' + coalesce("'" + b.name + "'", '#' + b.id) + ' overlap for '
         + CASE WHEN f.length < 1 THEN round(f.length * 1000, 1) + ' mm' ELSE round(f.length, 3) + ' m' END
         + ', so stiffness and weight count twice there. Shorten or delete one.'
         + CASE WHEN f.more THEN ' There are more such pairs than can be listed: mend these and check again.' ELSE '' END AS message,
       f.items AS items, f.location AS location
