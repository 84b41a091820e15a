// name: unstable-supports
// summary: A connected part whose supports let it move as a rigid body.
// severity: error
// applies: revision.links > 0 AND revision.supports > 0
// needs: derivation 2 WHERE EXISTS { (:Member {rev: $rev})-[:CONNECTS {ux: 'free', uy: 'free', uz: 'free'}]->() }
// needs: placed connections
//
// The supports must stop all six motions, or the three of a 2D model. Skewed axes, springs, and curve and surface
// supports count, and an unknown degree of freedom is taken as held. The part is taken as rigid; the rule mechanism
// finds what its hinges allow.
MATCH (f:Fact {rev: $rev, kind: 'unstable-supports'})
WITH f, CASE f.freedoms WHEN 1 THEN 'that motion' ELSE 'those ' + f.freedoms + ' motions' END AS motions
RETURN 'The part on ' + CASE size(f.items) WHEN 1 THEN 'support ' ELSE 'supports ' END + loadpath.names(f.items) + ' can ' + f.motion
         + ', so the model cannot be solved as it is linked. '
         + coalesce(loadpath.remedy(f), 'Restrain ' + motions + ' at a support, or add one.') AS message,
       f.items AS items, f.location AS location, f {.shape, wholePart: true, supports: f.items} AS motion, f.repair AS repair
