// name: no-position
// summary: A member, connection or joined wall has no usable position.
// severity: error
// applies: revision.members + revision.connections + revision.joints > 0
// needs: derivation 2
//
// A coordinate is damaged, a placement is missing or circular, or the geometry is absent or of a kind that is not read.
// One finding gathers the items that have one cause. The rules that need their positions are not checked, and if a
// member or connection is among them the verdict is unknown.
MATCH (f:Fact {rev: $rev, kind: 'no-position'})
WITH f, CASE size(f.items) WHEN 1 THEN {has: ' has', its: 'its', it: 'it'} ELSE {has: ' have', its: 'their', it: 'them'} END AS words,
     coalesce(' (see #' + f.instance + ' on line ' + f.line + ')', '') AS see
RETURN loadpath.names(f.items) + words.has + ' no position, so no check of geometry can judge ' + words.it + ': ' + CASE f.cause
         WHEN 'no-placement' THEN words.its + ' ObjectPlacement is unset. Export the file again with placements.'
         WHEN 'placement' THEN words.its + ' placement is damaged, missing or circular' + see + '. Mend that, or export the file again.'
         WHEN 'geometry' THEN words.its + ' geometry cannot be read' + see + '. Mend that, or export the file again.'
         WHEN 'no-topology' THEN 'the file does not give ' + words.it + ' one vertex, edge or face. Export it again with the topology.'
       END AS message,
       f.items AS items, f.line AS line, f.repair AS repair
