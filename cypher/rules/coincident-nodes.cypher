// name: coincident-nodes
// summary: Point connections that lie in one place.
// severity: warning
// applies: revision.connections > 0
//
// One finding names the whole cluster, and says whether it keeps members apart that look joined.
MATCH (f:Fact {rev: $rev, kind: 'coincident-nodes'})
CALL (f) {
  UNWIND f.items[..4] AS id
  MATCH (i:Item {rev: $rev, id: id}) USING INDEX i:Item(rev, id)
  RETURN collect(coalesce("'" + i.name + "'", '#' + i.id)) AS first
}
WITH f, first + CASE WHEN size(f.items) > 4 THEN [(size(f.items) - 4) + ' more'] ELSE [] END AS words
WITH f, reduce(text = words[0], word IN words[1..-1] | text + ', ' + word)
          + CASE WHEN size(words) > 1 THEN ' and ' + words[-1] ELSE '' END AS names
RETURN 'Nodes ' + names + ' lie in one place' + CASE
         WHEN f.apart THEN ' but hold different members, which look joined there and are not. Merge the nodes, unless the break is meant.'
         WHEN f.linked > 1 THEN ', and the same members are linked to more than one of them. Merge the nodes.'
         WHEN f.linked = 1 THEN ', and only one has links, so no members are kept apart. Merge them into that one'
           + CASE WHEN f.unlinkedSupports > 0 THEN ', keeping the support condition.' ELSE '.' END
         ELSE ', and none has a link. Keep one at most.'
       END AS message,
       f.items AS items, f.location AS location
