// name: connection-kind-mismatch
// summary: A surface connection is linked to a curve member.
// severity: error
// applies: revision.links > 0
//
// Point and curve connections take any member. A surface connection takes only surface members.
MATCH (f:Fact {rev: $rev, kind: 'connection-kind-mismatch'})
RETURN 'The curve member ' + loadpath.nameOf(f.items[0]) + ' is linked to the surface connection ' + loadpath.nameOf(f.items[1])
       + ', which can hold only surface members. Link it to a curve connection along its length, or to point connections.' AS message,
       f.items AS items, f.repair AS repair
