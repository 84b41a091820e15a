// name: undefined-joint
// summary: A joint's connection type is NOTDEFINED.
// severity: info
// applies: revision.joints > 0
//
// The shape then comes from the axes, and is marked as derived.
MATCH (a:Element {rev: $rev})-[j:JOINS]->(b) USING INDEX a:Element(rev)
WHERE 'NOTDEFINED' IN [j.relatingAt, j.relatedAt]
RETURN 'The joint does not say where ' + loadpath.name(a) + ' and ' + loadpath.name(b) + ' meet (NOTDEFINED). '
       + coalesce('Their axes give ' + {T: 'a T', L: 'an L', X: 'an X', straight: 'a straight joint'}[j.shape]
                  + ' (' + j.relatingMeetsAt + ' to ' + j.relatedMeetsAt + '), which loadpath uses; other programs may ignore the joint.',
                  'Their axes do not settle it either, so its shape is unknown. Set both connection types if you need it.') AS message,
       [j {.id, .globalId, .class, .name}, a.id, b.id] AS items, j.location AS location,
       CASE WHEN j.repair IS NOT NULL THEN 'mends' END AS repair
