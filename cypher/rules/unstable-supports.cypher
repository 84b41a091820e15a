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
  RETURN collect(coalesce(i.name, '#' + i.id)) AS first
}
WITH f, first + CASE WHEN size(f.items) > 4 THEN [(size(f.items) - 4) + ' more'] ELSE [] END AS words
WITH f, reduce(text = words[0], word IN words[1..-1] | text + ', ' + word)
          + CASE WHEN size(words) > 1 THEN ' and ' + words[-1] ELSE '' END AS names
RETURN CASE size(f.items) WHEN 1 THEN 'The part on support ' ELSE 'The part on supports ' END + names + ' can ' + f.motion
         + ', so the model cannot be solved. Restrain ' + CASE f.freedoms WHEN 1 THEN 'that motion' ELSE 'those ' + f.freedoms + ' motions' END
         + ' at a support, or add one.' AS message,
       f.items AS items, f.location AS location
