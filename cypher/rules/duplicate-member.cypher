// name: duplicate-member
// summary: Members with the same geometry.
// severity: error
// applies: revision.members > 0
//
// Curves match in either direction, and surfaces from any corner, with their holes. One finding names all the copies.
MATCH (f:Fact {rev: $rev, kind: 'duplicate-member'})
CALL (f) {
  UNWIND f.items[..4] AS id
  MATCH (i:Item {rev: $rev, id: id}) USING INDEX i:Item(rev, id)
  RETURN collect(coalesce("'" + i.name + "'", '#' + i.id)) AS first
}
WITH f, first + CASE WHEN size(f.items) > 4 THEN [(size(f.items) - 4) + ' more'] ELSE [] END AS words
WITH f, reduce(text = words[0], word IN words[1..-1] | text + ', ' + word)
          + CASE WHEN size(words) > 1 THEN ' and ' + words[-1] ELSE '' END AS names
RETURN 'Members ' + names + ' have the same geometry, so stiffness and weight count '
         + CASE size(f.items) WHEN 2 THEN 'twice' ELSE size(f.items) + ' times' END + ' there. Delete all but one.' AS message,
       f.items AS items, f.location AS location
