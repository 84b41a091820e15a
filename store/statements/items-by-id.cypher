UNWIND $ids AS id
MATCH (i:Item {rev: $rev, id: id})
USING INDEX i:Item(rev, id)
RETURN i {.id, .globalId, .class, .name} AS item, labels(i) AS labels,
       CASE WHEN i.startPoint IS NULL THEN coalesce(i.location, i.center)
            WHEN i.path IS NOT NULL THEN i.path[size(i.path) / 2]
            ELSE point({x: (i.startPoint.x + i.endPoint.x) / 2, y: (i.startPoint.y + i.endPoint.y) / 2, z: (i.startPoint.z + i.endPoint.z) / 2})
       END AS location
