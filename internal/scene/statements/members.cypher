MATCH (m:Member {rev: $rev})
WITH m, m:SurfaceMember AS surface
RETURN m.id, m.globalId, m.class, m.name,
       CASE WHEN surface THEN 'surfaceMember' ELSE 'curveMember' END AS kind,
       CASE WHEN surface THEN m.boundary ELSE coalesce(m.path, [m.startPoint, m.endPoint]) END AS points,
       CASE WHEN surface THEN m {.holes, .holeSizes, .center} END AS more,
       m.part, m.supportDistance
