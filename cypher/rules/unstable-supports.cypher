// name: unstable-supports
// summary: A connected part whose supports let it move as a rigid body.
// severity: error
// applies: revision.links > 0 AND revision.supports > 0
//
// The supports must stop all six motions, or the three of a 2D model. Skewed axes, springs, and curve and surface
// supports count, and an unknown degree of freedom is taken as held. The part is taken as rigid, so a mechanism of
// hinges inside it is not found.
MATCH (f:Fact {rev: $rev, kind: 'unstable-supports'})
CALL (f) {
  UNWIND f.items[..4] AS id
  MATCH (i:Item {rev: $rev, id: id}) USING INDEX i:Item(rev, id)
  RETURN collect(coalesce("'" + i.name + "'", '#' + i.id)) AS first
}
WITH f, first + CASE WHEN size(f.items) > 4 THEN [(size(f.items) - 4) + ' more'] ELSE [] END AS words
WITH f, reduce(text = words[0], word IN words[1..-1] | text + ', ' + word)
          + CASE WHEN size(words) > 1 THEN ' and ' + words[-1] ELSE '' END AS names
OPTIONAL MATCH (a:Item {rev: $rev, id: f.causeItems[0]})
OPTIONAL MATCH (b:Item {rev: $rev, id: f.causeItems[1]})
WITH f, names, coalesce("'" + a.name + "'", '#' + a.id) AS a, coalesce("'" + b.name + "'", '#' + b.id) AS b
RETURN CASE size(f.items) WHEN 1 THEN 'The part on support ' ELSE 'The part on supports ' END + names + ' can ' + f.motion
         + ', so the model cannot be solved as it is linked. ' + CASE f.cause
           WHEN 'orphan-support' THEN 'Support ' + a + ' is at ' + b + ' but has no link: link it, or move its condition to a linked node.'
           WHEN 'coincident-nodes' THEN 'Nodes ' + a + ' and ' + b + ' lie in one place but are not joined: merge them.'
           WHEN 'unlinked-contact' THEN 'Node ' + a + ' lies on ' + b + ' but is not linked to it: link them, unless your analysis program joins by position.'
           WHEN 'near-miss' THEN 'Member ' + a + ' just misses ' + b + ': close the gap and link them.'
           WHEN 'crossing-members' THEN 'Members ' + a + ' and ' + b + ' meet with no node: link both to one there.'
           ELSE 'Restrain ' + CASE f.freedoms WHEN 1 THEN 'that motion' ELSE 'those ' + f.freedoms + ' motions' END
             + ' at a support, or add one.'
         END AS message,
       f.items AS items, f.location AS location
