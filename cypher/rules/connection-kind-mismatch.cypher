// name: connection-kind-mismatch
// summary: A surface connection is linked to a curve member.
// severity: error
// applies: revision.links > 0
//
// Point and curve connections take any member. A surface connection takes only surface members.
MATCH (f:Fact {rev: $rev, kind: 'connection-kind-mismatch'})
MATCH (m:Item {rev: $rev, id: f.items[0]}) USING INDEX m:Item(rev, id)
MATCH (c:Item {rev: $rev, id: f.items[1]}) USING INDEX c:Item(rev, id)
RETURN 'The curve member ' + coalesce(m.name, '#' + m.id) + ' is linked to the surface connection ' + coalesce(c.name, '#' + c.id)
       + ', which can hold only surface members. Link it to a curve connection along its length, or to point connections.' AS message,
       f.items AS items
