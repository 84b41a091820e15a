// name: overlapping-members
// summary: Curve members that share a length, or surfaces an area.
// severity: warning
// applies: revision.members > 0
// needs: placed members
// needs: derivation 2 WHERE revision.surfaceMembers > 1
//
// Arcs count. Surfaces must lie in one plane, and share a strip that is wider than twice the tolerance `touch`.
// Members with the same geometry are left to `duplicate-member`.
MATCH (f:Fact {rev: $rev, kind: 'overlapping-members'})
RETURN 'Members ' + loadpath.names(f.items) + coalesce(' overlap for ' + loadpath.length(f.length), ' overlap by ' + round(f.area, CASE WHEN f.area < 0.01 THEN 6 ELSE 3 END) + ' m²')
         + ', so stiffness and weight count twice there. ' + CASE WHEN f.area IS NULL THEN 'Shorten' ELSE 'Trim' END + ' or delete one.'
         + loadpath.more(f, 'pairs') AS message,
       f.items AS items, f.location AS location, f.repair AS repair
