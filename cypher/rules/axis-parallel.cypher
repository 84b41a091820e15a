// name: axis-parallel
// summary: A curve member's Axis is parallel to the member.
// severity: error
// applies: revision.curveMembers > 0 AND revision.version <> 'IFC2X3'
// needs: placed members
//
// Axis gives the local z direction, so it must point away from the member. IFC2X3 has no Axis.
MATCH (f:Fact {rev: $rev, kind: 'axis-parallel'})
RETURN 'The Axis of ' + loadpath.nameOf(f.items[0]) + ' runs along the member, so the turn of its section and the directions of its releases are undefined. '
       + 'Set Axis to the direction of the local z axis: usually up for a beam, and horizontal for a column.' AS message,
       f.items AS items, f.repair AS repair
