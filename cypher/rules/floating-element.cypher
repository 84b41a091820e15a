// name: floating-element
// summary: Elements that touch each other reach neither a foundation nor the ground.
// severity: warning
// applies: coalesce(revision.bodies + revision.unknownBodies, revision.elements) > 0
// unchecked: loadpath.lacksBodies()
//
// This follows contacts between bodies, and is not mechanics. Bodies within `near` are in contact, and plates, bolts and
// proxies pass it on. Where so much floats that what holds it must be in another file, there is one finding, as info.
MATCH (f:Fact {rev: $rev, kind: 'floating-element'})
RETURN CASE
         WHEN f.groups IS NOT NULL
         THEN loadpath.count(size(f.items), 'element') + ' in ' + f.groups + ' separate groups reach neither a foundation nor the ground. '
           + 'What holds them is probably in another file: check an export that has the whole structure.'
         ELSE loadpath.names(f.items) + CASE size(f.items) WHEN 1 THEN ' touches' ELSE ' touch each other, and' END
           + ' nothing that reaches a foundation or the ground.' + loadpath.missed(f) + ' Close the gap, or model what bridges it.'
       END AS message,
       CASE WHEN f.groups IS NOT NULL OR f.doubtful THEN 'info' END AS severity, f.items AS items, f.location AS location
