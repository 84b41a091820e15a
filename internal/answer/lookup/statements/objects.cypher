// The index gives the order, so a page starts where the last one ended and nothing is sorted.
MATCH (i:Item)
USING INDEX i:Item(rev, id)
WHERE i.rev = $rev AND i.id > $after
  AND all(label IN $with WHERE label IN labels(i))
  AND none(label IN $without WHERE label IN labels(i))
  AND (size($classes) = 0 OR i.class IN $classes)
  AND ($name = '' OR toLower(i.name) CONTAINS toLower($name))
  AND ($min IS NULL OR all(points IN [coalesce(i.path, i.boundary, [i.location, i.startPoint, i.endPoint])] WHERE
        any(p IN points WHERE p.x >= $min.x) AND any(p IN points WHERE p.x <= $max.x) AND
        any(p IN points WHERE p.y >= $min.y) AND any(p IN points WHERE p.y <= $max.y) AND
        any(p IN points WHERE p.z >= $min.z) AND any(p IN points WHERE p.z <= $max.z)))
WITH i ORDER BY i.rev, i.id LIMIT $limit
RETURN labels(i), properties(i)
