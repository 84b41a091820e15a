// The index gives the order of the relating elements, so only the joints of one element are sorted at a time.
MATCH (a:Item)-[joint:JOINS]->(b)
USING INDEX a:Item(rev, id)
WHERE a.rev = $rev AND a.id >= $afterRelating
  AND (a.id > $afterRelating OR joint.id > $after)
  AND (size($classes) = 0 OR joint.class IN $classes)
  AND ($name = '' OR toLower(joint.name) CONTAINS toLower($name))
  AND ($shape = '' OR joint.shape = $shape)
  AND ($min IS NULL OR point.withinBBox(joint.location, $min, $max))
WITH a, joint, b ORDER BY a.rev, a.id, joint.id LIMIT $limit
RETURN properties(joint), a {.id, .globalId, .class, .name}, b {.id, .globalId, .class, .name}
