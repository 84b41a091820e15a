MATCH (e:Element {rev: $rev})
RETURN e.id, e.globalId, e.class, e.name,
       CASE WHEN e:Wall THEN 'wall' ELSE 'element' END AS kind,
       coalesce(e.path, [e.startPoint, e.endPoint]) AS points,
       e {.thickness, .height, .up, .sides, .heights} AS more,
       null AS part, null AS supportDistance
