// name: near-miss
// summary: A loose end that just misses another member.
// severity: warning
// applies: revision.members > 0
// needs: placed members, placed connections
//
// An end is loose if no link there leads to a support or another member. The finding names the nearest member that it
// shares no connection with. The corners of surfaces count as ends.
MATCH (f:Fact {rev: $rev, kind: 'near-miss'})
MATCH (a:Item {rev: $rev, id: f.items[0]}) USING INDEX a:Item(rev, id)
RETURN CASE WHEN a:SurfaceMember THEN 'A corner of ' ELSE 'An end of ' END + loadpath.name(a)
         + ' misses ' + loadpath.nameOf(f.items[1]) + ' by ' + loadpath.length(f.gap)
         + ', and hangs free. Move it onto that member and link them, unless the gap is meant.'
         + loadpath.more(f, 'ends') AS message,
       f.items AS items, f.location AS location, f.repair AS repair
