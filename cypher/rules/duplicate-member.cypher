// name: duplicate-member
// summary: Members with the same geometry.
// severity: error
// applies: revision.members > 0
// needs: placed members
//
// Curves match in either direction, and surfaces from any corner, with their holes. One finding names all the copies.
MATCH (f:Fact {rev: $rev, kind: 'duplicate-member'})
RETURN 'Members ' + loadpath.names(f.items) + ' have the same geometry, so stiffness and weight count ' + loadpath.times(size(f.items))
         + ' there. Delete all but one.' AS message,
       f.items AS items, f.location AS location, f.repair AS repair
