// name: axis-parallel
// summary: A curve member's Axis is parallel to the member.
// severity: error
// applies: revision.curveMembers > 0 AND revision.version <> 'IFC2X3'
//
// Axis gives the local z direction, so it must point away from the member. IFC2X3 has no Axis.
MATCH (f:Fact {rev: $rev, kind: 'axis-parallel'})
MATCH (m:Item {rev: $rev, id: f.items[0]}) USING INDEX m:Item(rev, id)
RETURN 'The Axis of ' + coalesce(m.name, '#' + m.id) + ' runs along the member, so the turn of its section and the directions of its releases are undefined. '
       + 'Set Axis to the direction of the local z axis: usually up for a beam, and horizontal for a column.' AS message,
       f.items AS items
