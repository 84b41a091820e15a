// name: unconnected-member
// summary: A member that is linked to nothing.
// severity: warning
// applies: revision.members > 0
//
// The schema allows it, and some exporters write every surface so. A varying member and its parts count as one.
MATCH (f:Fact {rev: $rev, kind: 'unconnected-member'})
RETURN 'Member ' + loadpath.nameOf(f.items[0]) + ' has no link, so nothing in the file holds it or bears on it. ' + CASE f.nodes
         WHEN 0 THEN 'Link it to nodes where it meets the structure, or delete it.'
         WHEN 1 THEN 'A node lies on it: link them, unless your analysis program joins by position.'
         ELSE f.nodes + ' nodes lie on it: link it to them, unless your analysis program joins by position.'
       END AS message,
       f.items AS items, f.location AS location, f.repair AS repair
